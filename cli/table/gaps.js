'use strict';

// The notes that follow each run: what the table failed to ask, and answers that deserve a second look.

const { readsThrough } = require('../source/reads');
const { isHookGuard } = require('./hooks');
const { labelOf, section } = require('./rows');

/** @import { Result } from './run-test' */
/** @import { Source } from './source' */

/**
 * @param {Result} result
 * @param {Source} source
 * @returns {string[]}
 */
function gapLines({ table, errors, passed = [] }, source) {
  /** @type {Map<string, Set<string>>} */
  const answers = new Map();
  /** The attributes that the table asked each string with. */
  const given = new Map(
    passed.map(([string, names]) => [string, new Set(names)]),
  );
  for (const { string = '', field, answers: more } of table.rules) {
    const all = answers.get(string) ?? new Set();
    answers.set(string, all);
    if (field) given.set(string, (given.get(string) ?? new Set()).add('field'));
    else for (const answer of Object.values(more)) all.add(answer);
  }
  /** @param {Set<string>} all */
  const onlyFails = (all) => all.size === 1 && all.has('error');
  const never = (/** @type {string} */ answer) =>
    [...answers]
      .filter(([, all]) => !all.has(answer) && !onlyFails(all))
      .map(([it]) => it);

  const open = table.routes.flatMap((row) => {
    if (row.answers['guest'] === 'yes') return labelOf(row);
    if (row.answers['guest'] !== 'depends') return [];
    const cause = row.guards?.some(isHookGuard) ? 'a hook' : 'its model';
    return `${labelOf(row)}, depending on ${cause}`;
  });

  const readsField = [...answers.keys()].filter((string) => {
    const { ability, rule } = source.read(string);
    const member = ability?.members.get(rule);
    const reads = ability && member && readsThrough(member, ability);
    return reads?.has('field') && !given.get(string)?.has('field');
  });

  /** @type {Map<string, string>} */
  const lacking = new Map();
  /** @type {Map<string, string>} */
  const unpassed = new Map();
  const respell = source.respeller(table);
  for (const { string, attributes, place } of source.checks) {
    const ours = respell(string);
    const { key, ability } = source.read(string);
    if (!answers.has(ours) && !lacking.has(key))
      lacking.set(key, `${string} (${place})`);

    for (const name of answers.has(ours) ? attributes : []) {
      // The table has its own users and models.
      if (name === 'user' || name === 'model') continue;
      const line = `${ours}: ${name}`;
      if (given.get(ours)?.has(name) || unpassed.has(line)) continue;
      if (ability?.mayRead(name) !== false)
        unpassed.set(line, `${line} (${place})`);
    }
  }

  return [
    ...section(
      'Errors (the first of each check)',
      errors.map(([subject, why]) => `${subject}, ${why}`),
    ),
    ...section('Never allowed for these users and models', never('yes')),
    ...section('Never denied for these users and models', never('no')),
    ...section('Open to guests, unless a hook refuses them', open),
    ...section('Reads this.field, but has no rows for fields', readsField),
    ...section(
      'Asked by the app, but not in the table',
      [...lacking.values()].sort(),
    ),
    ...section(
      'Attributes that the app passes, but the table does not',
      [...unpassed.values()].sort(),
    ),
    ...section('Could not be searched for strings', source.skipped),
  ];
}

module.exports = { gapLines };
