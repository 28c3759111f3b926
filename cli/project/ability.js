'use strict';

const { isRuleName, prefixWithCan, ruleNameFor } = require('../grammar');
const { Class } = require('../source/classes');
const { readsOf } = require('../source/reads');
const { ABILITY, NATIVE_ABILITY, REMOTE_ABILITY } = require('../source/known');
const { Module } = require('../source/module');
const { calledName, keyOf, nameOf, walk } = require('../source/syntax');

/** @import { Value } from '../source/values' */
/** @import { Setup } from './setup' */

const PARSERS = ['parseProperty', 'getAbility'];
const HOOKS = ['fallback', 'unknownProperty', ...PARSERS];
const SETTER = /^_?(assign|definePropert(y|ies)|set|setProperties)$/;

/** An ability's class, and how much of it the source shows. */
class Ability extends Class {
  /**
   * Rules that are set by code, in a constructor for instance, and so are known by name only.
   * @type {Set<string>}
   */
  assigned = new Set();

  /**
   * @param {Value | undefined} value
   * @param {Setup['reopened']} reopened
   */
  constructor(value, reopened) {
    super(value);
    this.isWhole = this.isOnly(ABILITY, []);
    for (const module of new Set(this.layers.map(Module.of))) {
      const { names, isWhole } = assignedIn(module);
      this.#add(names, isWhole);
    }
    for (const { target, added } of reopened) {
      if (typeof target === 'string' || this.layers.includes(target)) {
        this.#add(
          added.members.keys(),
          added.isWhole && added.bases.length === 0,
        );
      }
    }
  }

  /** The member by which it leads a string to a rule in a way of its own. */
  get parser() {
    return PARSERS.find((name) => this.has(name));
  }

  /** The member by which it may answer a rule that it does not define. */
  get hook() {
    return HOOKS.find((name) => this.has(name));
  }

  /** Whether a rule that is not in the source is certain to be unknown. */
  get isClosed() {
    return this.isWhole && !this.hook;
  }

  get rules() {
    return [...this.members.keys(), ...this.assigned].filter(isRuleName);
  }

  /** @param {string} name */
  has(name) {
    return this.members.has(name) || this.assigned.has(name);
  }

  /**
   * False if it is certain that no code of the ability reads this attribute.
   *
   * @param {string} attribute
   */
  mayRead(attribute) {
    // A remote rule sends its attributes on.
    if (!this.isWhole || this.extends(REMOTE_ABILITY)) return true;
    if (attribute === 'user' || attribute === 'model') return true;

    this.#reads ??= this.#findReads();
    return this.#reads.has(attribute) || this.#reads.has(undefined);
  }

  /** @type {Set<string | undefined> | undefined} */
  #reads;

  #findReads() {
    const members = this.layers.flatMap((layer) =>
      layer.isClass() ? layer.get('body.body') : layer.get('properties'),
    );
    return new Set(
      members.flatMap((member) => {
        const name = keyOf(member.node) ?? '';
        return [
          ...readsOf(member),
          ...(member.node.kind === 'set' ? [name] : []),
          ...(ruleOfFieldList(name) ? ['field'] : []),
          // What `reopen()` adds is known by name only.
          ...([...this.assigned].some(isRuleName) ? [undefined] : []),
        ];
      }),
    );
  }

  /** @param {string} propertyName */
  ruleFor(propertyName) {
    // ember-can's own base class reads "canEdit post" as `canCanEdit`.
    const isClassic = this.extends(ABILITY) && !this.extends(NATIVE_ABILITY);
    return isClassic ? prefixWithCan(propertyName) : ruleNameFor(propertyName);
  }

  /**
   * @param {Iterable<string>} names
   * @param {boolean} isWhole
   */
  #add(names, isWhole) {
    for (const name of names) this.assigned.add(name);
    this.isWhole &&= isWhole;
  }
}

/**
 * What a file's code sets on `this` or on a prototype. Compiled fields and decorators do it too.
 *
 * @param {Module} module
 */
function assignedIn({ script }) {
  /** @type {string[]} */
  const names = [];
  let isWhole = true;
  const add = (/** @type {string | undefined} */ name) =>
    name === undefined ? (isWhole = false) : names.push(name);
  const isSelf = (/** @type {any} */ node) =>
    node?.type === 'ThisExpression' || keyOf(node) === 'prototype';

  walk(script?.program.node, (/** @type {any} */ node) => {
    if (node.type === 'AssignmentExpression' && isSelf(node.left.object)) {
      add(keyOf(node.left));
    }
    if (node.type !== 'CallExpression') return;

    const isMethod = isSelf(node.callee.object);
    const [self, key] = isMethod
      ? [node.callee.object, ...node.arguments]
      : node.arguments;
    if (!isSelf(self) || !key) return;

    const called = calledName(node) ?? '';
    if (key.type === 'StringLiteral') {
      // A compiler's helpers have any name.
      if (isMethod ? called === 'set' : called !== 'get') add(nameOf(key));
    } else if (SETTER.test(called)) {
      for (const property of key.properties ?? [undefined])
        add(keyOf(property));
    }
  });
  return { names, isWhole };
}

/**
 * `fieldsToEdit` → `canEdit`, and nothing for any other name.
 *
 * @param {string} name
 */
function ruleOfFieldList(name) {
  const rule = name.replace(/^fieldsTo/, 'can');
  return rule !== name && isRuleName(rule) ? rule : undefined;
}

module.exports = { Ability, ruleOfFieldList };
