'use strict';

// Conditions in abilities that test a function or a promise, and so let everyone in.

const { isRuleName } = require('../grammar');
const { NATIVE_ABILITY } = require('../source/known');
const { memberAround, ownRead } = require('../source/classes');
const {
  isMethod,
  isPromise,
  macroOf,
  readsPromise,
} = require('../source/promises');
const { calledName, keyOf } = require('../source/syntax');
const { expressionOf, isCall } = require('../source/values');
const { methodNamed } = require('./methods');

/** @import { Path } from '../source/path' */
/** @import { Ability } from '../project/ability' */
/** @import { Reading } from './read' */

const BUILT_IN = /^(isUser|hasRole|hasPermission|hasScope)$/;
const CALL = 'is a method, so it is always true here. Call it.';
const AWAIT =
  'gives a promise, which is always true here. Await it, in an async rule.';

/**
 * @param {Reading} reading
 * @returns {{ at: number, message: string }[]}
 */
function findAlwaysTrue({ module, abilitiesAround }) {
  /** @type {Map<number, string>} */
  const found = new Map();

  /**
   * @param {Path} place
   * @param {(ability: Ability) => string | undefined} faultIn
   */
  function examine(place, faultIn) {
    const { start, end } = place.node;
    const member = memberAround(place);
    const name = keyOf(member?.node) ?? '';

    for (const ability of abilitiesAround(place)) {
      // A subclass that replaces this member may never run it.
      const runs =
        ability.members.get(name) === member || !ability.members.has(name);
      const fault = runs && faultIn(ability);
      const code = module.text.slice(start, end).replace(/\s+/g, ' ');
      if (fault) found.set(start, `${code} ${fault}`);
    }
  }

  /**
   * @param {Path} path
   * @param {boolean} mayWait Whether a promise would be waited for.
   */
  function test(path, mayWait = false) {
    if (path.type === 'LogicalExpression') {
      // Its left side is tested wherever it stands.
      test(path.get('right'), mayWait);
    } else if (path.type === 'ConditionalExpression') {
      test(path.get('consequent'), mayWait);
      test(path.get('alternate'), mayWait);
    } else if (path.type === 'AwaitExpression') {
      test(path.get('argument'), true);
    } else if (path.node) {
      examine(path, (ability) => faultOf(path, ability, mayWait));
    }
  }

  /** @param {Path} path */
  function testResult(path) {
    // What a getter gives is called if it is a function, but what a method gives is not.
    const member = memberAround(path);
    const fn = path.find((each) => each.isFunction());
    const isOwn = fn === member || fn?.parentPath === member;
    if (isOwn && isMethod(member) && isRuleName(keyOf(member?.node) ?? ''))
      test(path, true);
  }

  /** @param {Path} path */
  function testCondition(path) {
    // `if (this.canEdit) return this.canEdit()` asks whether there is such a method.
    const { start, end } = path.node;
    const rest = module.text.slice(end, path.parentPath.node.end);
    if (!rest.includes(`${module.text.slice(start, end)}(`)) test(path);
  }

  module.script?.program.traverse({
    'IfStatement|ConditionalExpression|While': (path) =>
      testCondition(path.get('test')),
    LogicalExpression(path) {
      if (path.node.operator !== '??') testCondition(path.get('left'));
    },
    UnaryExpression(path) {
      if (path.node.operator === '!') test(path.get('argument'));
    },
    ReturnStatement: (path) =>
      path.node.argument && testResult(path.get('argument')),
    ArrowFunctionExpression: (path) => testResult(path.get('body')),
    CallExpression(path) {
      const args = path.get('arguments');
      if (path.node.callee.name === 'Boolean' && args[0]) test(args[0]);

      const macro = macroOf(path);
      if (!macro || !/^(and|or|not|bool)$/.test(macro.name)) return;
      // `and` and `or` hand their last value on as it is.
      const tested = /and|or/.test(macro.name)
        ? macro.keys.slice(0, -1)
        : macro.keys;
      for (const [index, key] of tested.entries()) {
        examine(args[index], (ability) =>
          faultOfRead(key, ability.members.get(key), ability, false),
        );
      }
    },
  });
  return [...found].map(([at, message]) => ({ at, message }));
}

/**
 * @param {Path} path
 * @param {Ability} ability
 * @param {boolean} mayWait
 */
function faultOf(path, ability, mayWait) {
  const value = expressionOf(path);
  if (!value) return undefined;

  const read = ownRead(value, ability);
  if (read) return faultOfRead(read.name, read.member, ability, mayWait);
  if (mayWait || !isCall(value)) return undefined;

  // Of another method that only sometimes gives a promise, a test may be asking whether it did.
  const { name = '', member } = ownRead(value.get('callee'), ability) ?? {};
  const isMeant = !member || isRuleName(name) || member.node.async;
  // A check that is not awaited is reported where it is read.
  if (!member && methodNamed(calledName(value.node) ?? '')) return undefined;
  return isMeant && isPromise(value, ability) ? AWAIT : undefined;
}

/**
 * @param {string} name
 * @param {Path | undefined} member
 * @param {Ability} ability
 * @param {boolean} mayWait
 */
function faultOfRead(name, member, ability, mayWait) {
  if (BUILT_IN.test(name) && ability.extends(NATIVE_ABILITY))
    return ability.has(name) ? undefined : CALL;
  if (!isRuleName(name)) return undefined;
  if (isMethod(member)) return CALL;
  return !mayWait && readsPromise(member, ability) ? AWAIT : undefined;
}

module.exports = { findAlwaysTrue };
