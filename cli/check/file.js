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
 * @typedef {Fault | 'fine' | 'unseen'} Verdict `unseen` where the source does not tell.
 */

const JUDGES = {
  string: judgeString,
  ability: judgeAbility,
  route: judgeRoute,
  redirect: judgeRoute,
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
  const faults = [];
  let checked = 0;
  let unseen = 0;

  for (const name of reading.reads) uses.reads.add(name);
  for (const ask of module.problem ? [] : reading.asks) {
    const verdict = JUDGES[ask.subject](ask, reading.view, uses);
    if (!ask.isSure) continue;

    if (verdict === 'unseen') unseen++;
    else checked++;
    if (typeof verdict === 'object')
      faults.push({ ...verdict, at: ask.text.at });
  }
  if (app.abilitiesByFile.has(module.file)) {
    for (const fault of findAlwaysTrue(reading)) {
      faults.push({ kind: 'rule-not-called', ...fault });
    }
  }

  const { ignoredLines } = reading;
  const errors = faults
    .map(({ at, ...fault }) => ({ ...fault, ...module.placeOf(at) }))
    .filter(({ line }) => !ignoredLines.includes(line));
  return { errors, checked, unseen, ignoredLines };
}

module.exports = { checkFile };
