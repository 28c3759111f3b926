'use strict';

const { PLAIN_DECORATOR } = require('./known');
const { bindingOf } = require('./scopes');
const { literalOf } = require('./texts');
const { calledName, keyOf } = require('./syntax');
const { expressionOf, follow, importName, isCall } = require('./values');

/** @import { Path } from './path' */
/** @import { Value } from './values' */

const MEMBER = /^(Class(Private|Accessor)?|Object)(Method|Property)$/;

/** A native or classic class, with all that it inherits. */
class Class {
  /**
   * The class bodies and `.extend()` objects, nearest first.
   * @type {Path[]}
   */
  layers = [];
  /**
   * The imports that it builds on and that are not read.
   * @type {string[]}
   */
  bases = [];
  /**
   * What an instance has under each name.
   * @type {Map<string, Path>}
   */
  members = new Map();
  /** False if it may have members that the source does not spell out. */
  isWhole = true;

  /** @param {Value | undefined} value */
  constructor(value) {
    this.value = value;
    this.#add(value);
  }

  /**
   * The class whose instance `this` is at a place, as far as the place tells.
   *
   * @param {Path} place
   */
  static around(place) {
    const layer = memberAround(place)?.parentPath;
    if (layer?.type === 'ClassBody') return Class.#of(layer.parentPath);
    if (!layer) return undefined;

    const isArgument = calledName(layer.parentPath.node) === 'extend';
    return Class.#of(isArgument ? layer.parentPath : layer);
  }

  /** @type {WeakMap<object, Class>} */
  static #known = new WeakMap();

  /** @param {Path} path */
  static #of(path) {
    const known = Class.#known.get(path.node) ?? new Class(path);
    Class.#known.set(path.node, known);
    return known;
  }

  /** @param {RegExp} base */
  extends(base) {
    return this.bases.some((name) => base.test(name));
  }

  /**
   * Whether it is certain to be `base`, with none of these members replaced.
   *
   * @param {RegExp} base
   * @param {string[]} members
   */
  isOnly(base, members) {
    return (
      this.isWhole &&
      this.bases.length > 0 &&
      this.bases.every((name) => base.test(name)) &&
      !members.some((name) => this.members.has(name))
    );
  }

  /**
   * What `super[name]` is in one of the layers.
   *
   * @param {Path} place
   * @param {string} name
   */
  inherited(place, name) {
    const index = this.layers.findIndex((layer) =>
      place.find(({ node }) => node === layer.node),
    );
    return this.layers
      .slice(index + 1)
      .flatMap(membersOf)
      .find(({ node }) => keyOf(node) === name);
  }

  /** @param {Value | undefined} value */
  #add(value, depth = 0) {
    if (typeof value === 'string') {
      this.bases.push(value);
      return;
    }

    const parents = value && depth < 40 && this.#read(value);
    if (!parents) this.isWhole = false;
    for (const parent of parents || []) this.#add(follow(parent), depth + 1);
  }

  /**
   * Takes in one layer, and gives what comes after it. Gives nothing for what is no class.
   *
   * @param {Path} path
   * @returns {Path[] | undefined}
   */
  #read(path) {
    if (
      isCall(path) &&
      /^(extend|create)$/.test(keyOf(path.node.callee) ?? '')
    ) {
      const base = path.get('callee.object');
      const isMixin = importName(base) === '@ember/object/mixin#default';
      return [
        ...[...path.get('arguments')].reverse(),
        ...(isMixin ? [] : [base]),
      ];
    }
    if (!path.isClass() && path.type !== 'ObjectExpression') return undefined;
    if (this.layers.some(({ node }) => node === path.node)) return undefined;

    this.layers.push(path);
    // Of two members with one name, the later counts.
    for (const member of membersOf(path).reverse()) {
      const name = keyOf(member.node);
      if (!name) this.isWhole = false;
      else if (!this.members.has(name)) this.members.set(name, member);
    }
    if (
      !decoratorsOf(path).every((it) => PLAIN_DECORATOR.test(importName(it)))
    ) {
      this.isWhole = false;
    }
    return path.node.superClass ? [path.get('superClass')] : [];
  }
}

/**
 * The instance members that one layer spells out, and its spreads.
 *
 * @param {Path} layer
 */
function membersOf(layer) {
  const all = layer.isClass()
    ? layer.get('body.body')
    : layer.get('properties');
  return all.filter(
    ({ type, node }) =>
      type === 'SpreadElement' ||
      (MEMBER.test(type) && !node.static && node.kind !== 'set'),
  );
}

/**
 * The member that decides what `this` is at a place.
 *
 * @param {Path} place
 */
function memberAround(place) {
  const found = place.find(
    (path) =>
      /^(Class.*(Method|Property)|ObjectMethod|StaticBlock)$/.test(path.type) ||
      /^Function(Expression|Declaration)$/.test(path.type),
  );
  if (found?.type !== 'FunctionExpression') {
    return found && !found.node.static && found.type !== 'FunctionDeclaration'
      ? found
      : undefined;
  }

  // `a: function () {}`, and `a: computed(function () {}).readOnly()`.
  const holder = found.parentPath.find(
    (path) => !isCall(path) && path.type !== 'MemberExpression',
  );
  return holder && MEMBER.test(holder.type) ? holder : undefined;
}

/** @param {Path} path */
function decoratorsOf(path) {
  const decorators = path.node.decorators ? path.get('decorators') : [];
  return decorators.map((decorator) => decorator.get('expression'));
}

/**
 * What defines a member: its decorators, its value, or the method itself.
 *
 * @param {Path} member
 * @returns {Path[]}
 */
function definitionsOf(member) {
  const own = member.isFunction() ? member : member.get('value');
  return [...decoratorsOf(member), ...(own.node ? [own] : [])];
}

/**
 * The `a` of `x.a`, `x.get('a')` and `get(x, 'a')`, and the `x`.
 *
 * @param {Path} path
 * @returns {{ object: Path, name: string } | undefined}
 */
function readOf(path) {
  let object, name;
  if (path.type?.endsWith('MemberExpression')) {
    [object, name] = [path.get('object'), keyOf(path.node)];
  } else if (isCall(path) && calledName(path.node) === 'get') {
    const args = path.get('arguments');
    if (path.node.callee.object) args.unshift(path.get('callee.object'));
    [object, name] = [args[0], literalOf(args[1])];
  }
  return object && name ? { object, name } : undefined;
}

/**
 * The `x` and `a` for a variable that `const { a } = x` declares.
 *
 * @param {Path} path
 * @returns {{ object: Path, name: string } | undefined}
 */
function destructuredFrom(path) {
  const binding = path.type === 'Identifier' && bindingOf(path, path.node.name);
  if (!binding || !binding.path.node.init) return undefined;

  const property = binding.path.node.id?.properties?.find(
    (/** @type {any} */ each) => each.value === binding.identifier,
  );
  const name = keyOf(property);
  return name ? { object: binding.path.get('init'), name } : undefined;
}

/**
 * The name of the member of `this` that an expression reads, and that member in `self`.
 *
 * @param {Path} path
 * @param {Class | undefined} self
 */
function ownRead(path, self) {
  const read = readOf(path);
  if (!read) return undefined;

  const { name } = read;
  const type = expressionOf(read.object)?.type;
  if (type === 'Super') return { name, member: self?.inherited(path, name) };
  return type === 'ThisExpression'
    ? { name, member: self?.members.get(name) }
    : undefined;
}

/**
 * All that a function may return.
 *
 * @param {Path} fn
 */
function returnsOf(fn) {
  if (fn.node.body.type !== 'BlockStatement') return [fn.get('body')];

  /** @type {Path[]} */
  const returns = [];
  fn.get('body').traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement(statement) {
      if (statement.node.argument) returns.push(statement.get('argument'));
    },
  });
  return returns;
}

module.exports = {
  Class,
  decoratorsOf,
  definitionsOf,
  destructuredFrom,
  memberAround,
  membersOf,
  ownRead,
  readOf,
  returnsOf,
};
