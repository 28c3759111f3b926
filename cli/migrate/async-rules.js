'use strict';

// ember-can took any promise for a yes, so these are the rules whose answers change.

const { isRuleName } = require('../grammar');
const { Class, definitionsOf, returnsOf } = require('../source/classes');
const { NATIVE_ABILITY } = require('../source/known');
const { Module } = require('../source/module');
const { isAsync } = require('../source/promises');
const { calledName } = require('../source/syntax');
const { armsOf, follow } = require('../source/values');

/** @import { Path } from '../source/path' */
/** @import { App } from '../project/app' */
/** @import { Note } from './migrate' */

/**
 * @param {App} app
 * @returns {Note[]}
 */
function findAsyncRules(app) {
  /** @type {Map<Path, string>} */
  const found = new Map();

  for (const file of app.host.serviceFiles) {
    const service = new Class(app.defaultOf(file));
    const can = service.members.get('can');
    if (can && mayGivePromise(can, service)) {
      found.set(
        can,
        'This can() may return a promise, and code that awaits it works as before. But the helpers now wait for it and give a boolean, and the stock cannot() is true for any promise.',
      );
    }
  }

  // An app whose `can` hands promises on did not take them for a yes.
  for (const ability of found.size > 0 ? [] : app.abilities) {
    // Such an ability never ran on ember-can.
    if (ability.extends(NATIVE_ABILITY)) continue;

    for (const [name, member] of ability.members) {
      if (!isRuleName(name) || !isAsync(member, ability)) continue;
      found.set(
        member,
        `${name} looks async. ember-can took its promise for a yes. Templates now wait for the answer, and code has to ask with canAsync().`,
      );
    }
  }

  return [...found].map(([member, message]) => ({
    file: app.nameOf(Module.of(member).file),
    line: member.node.key.loc.start.line,
    message,
  }));
}

/**
 * `valueFor` gives a rule's result as it is.
 *
 * @param {Path} can
 * @param {Class} service
 */
function mayGivePromise(can, service) {
  const { start, end } = can.node;
  const results = definitionsOf(can)
    .filter((definition) => definition.isFunction())
    .flatMap(returnsOf)
    .flatMap((result) => armsOf(follow(result)));

  return (
    isAsync(can, service) ||
    /\bPromise\b|\.then\b/.test(Module.of(can).text.slice(start, end)) ||
    results.some(
      (it) => typeof it !== 'string' && calledName(it.node) === 'valueFor',
    )
  );
}

module.exports = { findAsyncRules };
