'use strict';

const { judgeAbility, judgeString } = require('./abilities');
const { findAlwaysTrue } = require('./always-true');
const { Reading } = require('./read');
const { judgeRoute } = require('./routes');

/** @import { App } from '../project/app' */
/** @import { Module } from '../source/module' */
/** @import { Uses } from './unused' */

/**
 * @typedef {{ kind: string, message: string }} Fault
 * @typedef {Fault | 'fine' | { why: string }} Verdict With a `why` where the source does not tell.
 */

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
    if (!ask.isSure) continue;

    const { at } = ask.text;
    if (verdict === 'fine' || 'kind' in verdict) checked++;
    if (verdict === 'fine') continue;
    if ('kind' in verdict) faults.push({ ...verdict, at });
    else doubts.push({ ...verdict, at });
  }
  if (app.abilitiesByFile.has(module.file)) {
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

module.exports = { checkFile };
