'use strict';

// Mistakes in how an ability is written.

const { isRuleName } = require('../grammar');
const { ruleOfFieldList } = require('../project/ability');
const { memberAround, returnsOf } = require('../source/classes');
const { fateOf } = require('../source/fate');
const { NATIVE_ABILITY } = require('../source/known');
const { isMethod } = require('../source/promises');
const { readsThrough } = require('../source/reads');
const { keyOf } = require('../source/syntax');
const { expressionOf } = require('../source/values');

/** @import { Path } from '../source/path' */
/** @import { Ability } from '../project/ability' */
/** @import { Fault } from './file' */
/** @import { Reading } from './read' */

/**
 * @param {Reading} reading
 * @returns {(Fault & { at: number })[]}
 */
function findRuleFaults({ module, abilitiesAround }) {
  /** @type {(Fault & { at: number })[]} */
  const faults = [];

  module.script?.program.traverse({
    CallExpression(call) {
      const { callee } = call.node;
      if (callee.object?.type !== 'ThisExpression' || keyOf(callee) !== 'deny')
        return;
      const isOurs = abilitiesAround(call).some(
        (it) => it.extends(NATIVE_ABILITY) && !it.has('deny'),
      );
      if (isOurs && !isFinalDenial(call)) {
        faults.push({
          kind: 'answer-ignored',
          message: `deny() only records a reason and gives false, so the code goes on. Write return this.deny(…).`,
          at: callee.property.start,
        });
      }
    },
    'ClassMethod|ClassProperty'(member) {
      const abilities = abilitiesAround(member);
      const fault =
        faultInFieldList(member, abilities) ??
        abilities.map((it) => faultInField(member, it)).find(Boolean);
      if (fault) faults.push({ ...fault, at: member.node.key.start });
    },
  });
  return faults;
}

/**
 * Whether nothing can allow after this call of `deny`.
 *
 * @param {Path} call
 */
function isFinalDenial(call) {
  if (fateOf(call).use !== 'dropped') return true;

  const statement = call.find(({ type }) => type === 'ExpressionStatement');
  const next =
    statement?.listKey &&
    statement.parentPath.node[statement.listKey][Number(statement.key) + 1];
  if (next?.type === 'ReturnStatement')
    return !next.argument || next.argument.value === false;

  // A `before` that has called it, and gives nothing, denies.
  const member = memberAround(call);
  return (
    member?.type === 'ClassMethod' &&
    keyOf(member.node) === 'before' &&
    returnsOf(member).every(
      ({ node }) => node.start < call.node.start || node.name === 'undefined',
    )
  );
}

/**
 * @param {Path} member
 * @param {Ability[]} abilities A base class may leave the rule to those that extend it.
 * @returns {Fault | undefined}
 */
function faultInFieldList(member, abilities) {
  const name = keyOf(member.node) ?? '';
  const rule = ruleOfFieldList(name);
  if (!rule || abilities.length === 0) return undefined;

  const lacksRule = abilities.every(
    (it) => it.extends(NATIVE_ABILITY) && it.isClosed && !it.has(rule),
  );
  if (!lacksRule) return undefined;
  return {
    kind: 'unknown-rule',
    message: `${name} goes with the rule ${rule}, which this ability does not define. Rename one of them.`,
  };
}

/**
 * A default replaces the check's attribute until all of the class's fields have been worked out.
 *
 * @param {Path} member
 * @param {Ability} ability
 * @returns {Fault | undefined}
 */
function faultInField(member, ability) {
  const name = keyOf(member.node) ?? '';
  const decides = isRuleName(name) || ruleOfFieldList(name);
  if (!decides || ability.members.get(name) !== member) return undefined;
  if (!isPlainField(member)) return undefined;

  const attribute = [...readsThrough(member, ability)].find(
    (read) => read && isDefault(ability.members.get(read)),
  );
  if (!attribute) return undefined;
  return {
    kind: 'default-hides-attribute',
    message: `${name} is a field, so it reads the default of ${attribute}, whatever the check passes. Make it a getter: get ${name}() { … }.`,
  };
}

/**
 * A field whose value is worked out as the instance is made.
 *
 * @param {Path} member
 */
function isPlainField(member) {
  const { type, node } = member;
  return (
    type === 'ClassProperty' &&
    !node.declare &&
    !node.decorators?.length &&
    !isMethod(member)
  );
}

/**
 * A field that has no value, or a simple one. A list of roles, say, is the class's own data.
 *
 * @param {Path | undefined} member
 */
function isDefault(member) {
  if (!member || !isPlainField(member)) return false;
  const { readonly, accessibility } = member.node;
  const name = keyOf(member.node) ?? '';
  if (readonly || accessibility === 'private') return false;
  if (isRuleName(name) || ruleOfFieldList(name) || !/^[a-z]/.test(name))
    return false;

  const node = expressionOf(member.get('value'))?.node;
  const value = node?.type === 'UnaryExpression' ? node.argument : node;
  return (
    !member.node.value ||
    value?.name === 'undefined' ||
    /^(Boolean|Null|Numeric|String)Literal$/.test(value?.type) ||
    (value?.elements ?? value?.properties)?.length === 0
  );
}

module.exports = { findRuleFaults };
