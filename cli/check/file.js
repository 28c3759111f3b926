'use strict';

const { findUnread, judgeAbility, judgeString } = require('./abilities');
const { findAlwaysTrue } = require('./always-true');
const { Reading } = require('./read');
const { judgeRoute } = require('./routes');
const { findRuleFaults } = require('./rules');

/** @import { App } from '../project/app' */
/** @import { Module } from '../source/module' */
/** @import { Uses } from './unused' */

/**
 * @typedef {{ kind: string, message: string }} Fault
 * @typedef {Fault | 'fine' | { why: string }} Verdict With a `why` where the source does not tell.
 */

/** Every other kind is an error. */
const WARNINGS = ['unread-attribute', 'unused-rule'];
const NOT_FOLLOWED =
  'it looks like a check, but the object that is asked could not be followed';
/** Finds an ability that only a server has, too. */
const OWN_ABILITY = /\bextends (Remote)?Ability\b/;

const JUDGES = {
  string: judgeString,
  ability: judgeAbility,
  route: judgeRoute,
  redirect: judgeRoute,
  parent: judgeRoute,
};

/**
 * One file's errors, for the command and the ESLint plugin alike. What it asks is added to `uses`.
 *
 * @param {App} app
 * @param {Module} module
 * @param {Uses} uses
 */
function checkFile(app, module, uses) {
  const reading = new Reading(app, module);
  /** @type {(Fault & { at: number })[]} */
  const faults = [...reading.faults];
  /** @type {{ why: string, at: number }[]} */
  const doubts = [];
  let checked = 0;

  for (const name of reading.reads) uses.reads.add(name);
  for (const ask of module.problem ? [] : reading.asks) {
    const verdict = JUDGES[ask.subject](ask, reading.view, uses);
    const { at } = ask.text;

    // Our method, with a string that leads to one of the app's rules, is a check on any object.
    if (!ask.isSure && !(ask.isLikely && verdict === 'fine')) {
      if (ask.isLikely && !reading.view.customService)
        doubts.push({ why: NOT_FOLLOWED, at });
      continue;
    }

    if (verdict === 'fine' || 'kind' in verdict) checked++;
    if (verdict !== 'fine' && 'kind' in verdict) {
      faults.push({ ...verdict, at });
      continue;
    }
    if (ask.resultFault) faults.push(ask.resultFault);
    if (verdict === 'fine') faults.push(...findUnread(ask, reading.view));
    else doubts.push({ ...verdict, at });
  }
  if (app.abilitiesByFile.has(module.file) || OWN_ABILITY.test(module.text)) {
    faults.push(...findRuleFaults(reading));
    for (const fault of findAlwaysTrue(reading)) {
      faults.push({ kind: 'rule-not-called', ...fault });
    }
  }

  const { ignoredLines } = reading;
  /** @type {<T>(found: (T & { at: number })[]) => (T & { line: number, column: number })[]} */
  const placed = (found) =>
    found
      .map((it) => ({ ...it, ...module.placeOf(it.at) }))
      .filter(({ line }) => !ignoredLines.includes(line));
  return {
    errors: placed(faults),
    doubts: placed(doubts),
    checked,
    ignoredLines,
  };
}

module.exports = { WARNINGS, checkFile };
