'use strict';

// Which members and expressions give a promise, on at least one of their paths.

const {
  decoratorsOf,
  definitionsOf,
  ownRead,
  returnsOf,
} = require('./classes');
const { COMPUTED_MACRO, REMOTE_ABILITY } = require('./known');
const { roleOf } = require('./roles');
const { calledName, keyOf } = require('./syntax');
const { literalOf } = require('./texts');
const {
  armsOf,
  expressionOf,
  follow,
  importName,
  isCall,
} = require('./values');

/** @import { Path } from './path' */
/** @import { Class } from './classes' */

const WAITING_METHOD =
  /^(canAsync|authorize|filterAsync|permittedFieldsAsync|pickAsync)$/;
const PASSING_MACRO = /^(alias|and|oneWay|or|readOnly|reads)$/;
const MAKER = /^(fetch$|(Promise|RSVP|rsvp|(DS\.)?Promise(Object|Array))\b)/;
const MAKES_NO_PROMISE = /^(defer|withResolvers|on|off|configure)$/;

/**
 * Whether a check of this rule may have to wait.
 *
 * @param {Path | undefined} member
 * @param {Class} self
 * @param {Set<object>} seen
 * @returns {boolean}
 */
function isAsync(member, self, seen = new Set()) {
  if (!member || seen.has(member.node)) return false;
  seen.add(member.node);

  return definitionsOf(member).some((definition) => {
    // `computed(…).readOnly()`
    while (
      keyOf(definition.node.callee) === 'readOnly' &&
      isCall(definition.get('callee.object'))
    ) {
      definition = definition.get('callee.object');
    }
    const macro = macroOf(definition);
    if (macro) {
      return (
        PASSING_MACRO.test(macro.name) &&
        macro.keys.some((key) =>
          readsPromise(self.members.get(key), self, seen),
        )
      );
    }

    const value = expressionOf(
      calledName(definition.node) === 'computed'
        ? definition.get('arguments').at(-1)
        : definition,
    );
    if (!value) return false;
    return value.isFunction()
      ? returnsPromise(value, self, seen)
      : isPromise(value, self, seen);
  });
}

/**
 * @param {Path | undefined} member
 * @param {Class} self
 * @param {Set<object>} [seen]
 */
function readsPromise(member, self, seen) {
  return !isMethod(member) && isAsync(member, self, seen);
}

/**
 * @param {Path} fn
 * @param {Class} self
 * @param {Set<object>} seen
 * @returns {boolean}
 */
function returnsPromise(fn, self, seen) {
  return (
    fn.node.async || returnsOf(fn).some((value) => isPromise(value, self, seen))
  );
}

/**
 * @param {Path} path
 * @param {Class} self
 * @param {Set<object>} seen
 * @returns {boolean}
 */
function isPromise(path, self, seen = new Set()) {
  return armsOf(follow(path)).some((arm) => {
    if (typeof arm === 'string') return false;

    const read = ownRead(arm, self);
    if (read) return readsPromise(read.member, self, seen);
    if (!arm.node.callee) return false;

    const callee = arm.get('callee');
    const name = calledName(arm.node) ?? '';
    const own = ownRead(callee, self);
    if (own?.member) return isAsync(own.member, self, seen);
    if (own) {
      return (
        name === 'allowsAsync' ||
        (name === 'ask' && self.extends(REMOTE_ABILITY))
      );
    }

    const fn = expressionOf(callee);
    if (fn?.isFunction()) {
      return !seen.has(fn.node) && returnsPromise(fn, self, seen.add(fn.node));
    }
    if (callee.node.object && /^(then|catch|finally)$/.test(name)) return true;
    if (callee.node.object && WAITING_METHOD.test(name)) {
      return roleOf(callee.get('object')) === 'service';
    }
    return (
      MAKER.test(
        importName(callee).replace(/^.*#(?=Promise)/, '') ||
          spelling(callee.node),
      ) && !MAKES_NO_PROMISE.test(name)
    );
  });
}

/**
 * `a.b.c`, for an expression that is no more than that.
 *
 * @param {Path['node']} node
 * @returns {string}
 */
function spelling(node) {
  return node.object
    ? `${spelling(node.object)}.${keyOf(node)}`
    : (node.name ?? '');
}

/**
 * Whether reading a member is certain to give a function. Any decorator but `@action` may change that.
 *
 * @param {Path | undefined} member
 */
function isMethod(member) {
  if (!member || member.node.kind === 'get') return false;
  return (
    decoratorsOf(member).every(
      (it) => importName(it) === '@ember/object#action',
    ) && Boolean(expressionOf(definitionsOf(member).at(-1))?.isFunction())
  );
}

/**
 * The `or`, and the keys, of `or('a', 'b')`.
 *
 * @param {Path} path
 */
function macroOf(path) {
  const name =
    isCall(path) && COMPUTED_MACRO.exec(importName(path.get('callee')))?.[2];
  if (!name) return undefined;
  return { name, keys: path.get('arguments').map((it) => literalOf(it) ?? '') };
}

module.exports = { isAsync, isMethod, isPromise, macroOf, readsPromise };
