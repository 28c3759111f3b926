'use strict';

const { isRuleName, wordsFor } = require('../grammar');
const { membersOf } = require('../source/classes');
const { Module } = require('../source/module');
const { calledName, keyOf, walk } = require('../source/syntax');

/** @import { Path } from '../source/path' */
/** @import { Ability } from '../project/ability' */

/** Which rules something can reach. */
class Uses {
  /**
   * Names that are read from any object, which may be a held ability.
   * @type {Set<string | undefined>}
   */
  reads = new Set();
  /** @type {Map<Ability, Set<string>>} */
  #rules = new Map();
  /** @type {Set<Ability>} */
  #held = new Set();
  /** @type {Set<string>} */
  #everywhere = new Set();

  /**
   * @param {Ability} ability
   * @param {string} rule
   */
  add(ability, rule) {
    this.#rules.set(ability, (this.#rules.get(ability) ?? new Set()).add(rule));
  }

  /**
   * Each rule whose words start so.
   *
   * @param {Ability} ability
   */
  addAll(ability, words = '') {
    const start = words && ability.ruleFor(words);
    for (const rule of ability.rules) {
      if (rule.startsWith(start)) this.add(ability, rule);
    }
  }

  /** The same, for a check that may be of any ability. */
  addEverywhere(words = '') {
    this.#everywhere.add(words);
  }

  /**
   * Some code has an instance of it, and may hand that on.
   *
   * @param {Ability} ability
   */
  hold(ability) {
    this.#held.add(ability);
  }

  /**
   * The rules that none of the abilities which have them uses.
   *
   * @param {Ability[]} abilities
   */
  findUnused(abilities) {
    /** @type {Map<Path, boolean>} */
    const isUsed = new Map();
    for (const ability of abilities) {
      for (const words of this.#everywhere) this.addAll(ability, words);
      const members = ability.layers.flatMap(membersOf);
      const own = readBy(members);
      const reaches = (/** @type {string} */ rule) =>
        !ability.isClosed ||
        own.has(undefined) ||
        own.has(rule) ||
        this.#rules.get(ability)?.has(rule) ||
        (this.#held.has(ability) && this.reads.has(rule));

      for (const member of members) {
        const rule = keyOf(member.node) ?? '';
        if (isRuleName(rule))
          isUsed.set(member, Boolean(isUsed.get(member) || reaches(rule)));
      }
    }

    return [...isUsed]
      .filter(([, used]) => !used)
      .map(([member]) => {
        const rule = keyOf(member.node) ?? '';
        return {
          module: Module.of(member),
          at: member.node.key.start,
          message: `${rule} is never asked: no "${wordsFor(rule)} …" string, other rule or @ability read reaches it.`,
        };
      });
  }
}

/**
 * The names that members read of each other. `undefined` stands for one that is built.
 *
 * @param {Path[]} members
 */
function readBy(members) {
  /** @type {Set<string | undefined>} */
  const names = new Set();
  for (const { node: member } of members) {
    const own = keyOf(member);
    const add = (/** @type {string | undefined} */ name) =>
      name === own || names.add(name);

    walk(member, (/** @type {any} */ node, [parent]) => {
      const type = node.object?.type;
      if (type === 'ThisExpression' || type === 'Super') add(keyOf(node));
      else if (type === 'Identifier' && !node.computed) add(keyOf(node));
      else if (parent?.type === 'ObjectPattern') add(keyOf(node) ?? own);
      else if (node.type === 'StringLiteral')
        node.value.split(/[.,{}]/).forEach(add);
      else if (calledName(node) === 'get') {
        const [self, key] = node.callee.object
          ? [node.callee.object, ...node.arguments]
          : node.arguments;
        if (self?.type === 'ThisExpression' && key?.type !== 'StringLiteral')
          add(undefined);
      }
    });
  }
  return names;
}

module.exports = { Uses };
