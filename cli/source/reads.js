'use strict';

// Which names a class's members read from `this`.

const { decoratorsOf, definitionsOf } = require('./classes');
const { calledName, keyOf, walk } = require('./syntax');
const { expressionOf, importName, isCall } = require('./values');

/** @import { Path } from './path' */
/** @import { Class } from './classes' */

/** @typedef {Set<string | undefined>} Names With `undefined` if it may read others too. */

/** @type {WeakMap<object, Names>} */
const known = new WeakMap();

/**
 * @param {Path} member
 * @returns {Names}
 */
function readsOf(member) {
  const names = known.get(member.node) ?? findReads(member);
  known.set(member.node, names);
  return names;
}

/** @param {Path} member */
function findReads(member) {
  /** @type {Names} */
  const names = new Set();

  walk(
    member.node,
    (/** @type {any} */ node, /** @type {any[]} */ [parent]) => {
      if (node.type === 'ThisExpression' || node.type === 'Super') {
        for (const name of namesTakenBy(parent, node)) names.add(name);
      } else if (isBuiltGet(node)) {
        names.add(undefined);
      } else if (node.type === 'StringLiteral' && parent.arguments) {
        // The keys of `get` and of a computed property.
        for (const key of node.value.split(/[.,{}]/)) names.add(key);
      }
    },
  );

  // A macro or a decorator that is not Ember's may read anything.
  const macros = [
    ...decoratorsOf(member),
    ...(member.type === 'ObjectProperty' ? definitionsOf(member) : []).filter(
      (value) => isCall(value) && !value.node.callee.object,
    ),
  ];
  const isEmbers = (/** @type {Path} */ macro) =>
    /^@(ember|glimmer)\//.test(
      importName(isCall(macro) ? macro.get('callee') : macro),
    );
  if (!macros.every(isEmbers)) names.add(undefined);
  // So may a function that is written somewhere else.
  const value = member.node.value && expressionOf(member.get('value'));
  if (value?.isFunction() && value.node !== member.node.value)
    names.add(undefined);
  return names;
}

/**
 * `this.get(key)`, where the key is not written out.
 *
 * @param {any} node
 */
function isBuiltGet({ callee, arguments: args }) {
  return (
    callee?.object?.type === 'ThisExpression' &&
    /^get(Properties)?$/.test(keyOf(callee) ?? '') &&
    args[0]?.type !== 'StringLiteral'
  );
}

/**
 * @param {any} parent
 * @param {object} self The node of `this`.
 * @returns {(string | undefined)[]}
 */
function namesTakenBy(parent, self) {
  if (parent.object === self) return [keyOf(parent)];
  if (parent.id?.properties) return parent.id.properties.map(keyOf);
  if (parent.callee === self || calledName(parent) === 'getOwner') return [];

  const hasKey = parent.arguments?.[1]?.type === 'StringLiteral';
  return calledName(parent) === 'get' && hasKey ? [] : [undefined];
}

/**
 * What a member reads, itself or through the members that it reads.
 *
 * @param {Path} member
 * @param {Class} self
 * @returns {Names}
 */
function readsThrough(member, self) {
  const names = new Set(readsOf(member));
  // The loop also reaches what is added on the way.
  for (const name of names) {
    const other = name && self.members.get(name);
    for (const each of other ? readsOf(other) : []) names.add(each);
  }
  return names;
}

module.exports = { readsOf, readsThrough };
