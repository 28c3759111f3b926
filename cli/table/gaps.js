'use strict';

// The notes that follow each run: errors, rules that always gave one answer, routes that are open to
// guests, and strings that the app asks but the table lacks.

const { Reading } = require('../check/read');
const { pathOf, ruleNameFor, split } = require('../grammar');
const { App } = require('../project/app');
const { labelOf, section } = require('./rows');

/** @import { Table } from './rows' */

/**
 * @param {string} folder
 * @param {Table} table
 * @param {[subject: string, why: string][]} errors
 * @returns {string[]}
 */
function gapLines(folder, { rules, routes }, errors) {
  /** @type {Map<string, string[]>} */
  const answers = new Map();
  for (const { string = '', answers: more } of rules)
    answers.set(string, [
      ...(answers.get(string) ?? []),
      ...Object.values(more),
    ]);
  const never = (/** @type {string} */ answer) =>
    [...answers].filter(([, all]) => !all.includes(answer)).map(([it]) => it);

  const open = routes.flatMap((row) => {
    if (row.answers['guest'] === 'depends')
      return `${labelOf(row)}, depending on its model`;
    return row.answers['guest'] === 'yes' ? labelOf(row) : [];
  });
  const { lacking, skipped } = findLacking(folder, [...answers.keys()]);

  return [
    ...section(
      'Errors (the first of each check)',
      errors.map(([subject, why]) => `${subject}, ${why}`),
    ),
    ...section('Never allowed for these users and models', never('yes')),
    ...section('Never denied for these users and models', never('no')),
    ...section('Open to guests, unless a hook refuses them', open),
    ...section('Asked by the app, but not in the table', lacking),
    ...section('Could not be searched for strings', skipped),
  ];
}

/**
 * The strings that the app's source spells out and no row answers, each with its first place.
 *
 * @param {string} folder
 * @param {string[]} strings Those of the table.
 */
function findLacking(folder, strings) {
  const app = new App(folder);
  const known = new Set(strings.flatMap((string) => keysOf(string, app)));
  const lacking = [];
  const skipped = app.failures.map(({ file }) => app.nameOf(file));

  for (const file of app.sources.keys()) {
    const name = app.nameOf(file);
    if (!app.owns(file) || /^tests\/(?!dummy\/)/.test(name)) continue;

    const module = app.read(file);
    const { asks } = new Reading(app, module);
    if (module.problem) skipped.push(name);

    for (const { subject, text, isSure } of asks) {
      if (subject !== 'string' || !isSure || text.parts.length > 1) continue;

      const keys = keysOf(text.parts[0], app);
      if (keys.some((key) => known.has(key))) continue;
      known.add(keys[0]);
      lacking.push(
        `${text.parts[0]} (${name}:${module.placeOf(text.at).line})`,
      );
    }
  }
  return { lacking: lacking.sort(), skipped };
}

/**
 * Two strings that share a key ask the same rule, as "edit post" and "edit posts" do.
 *
 * @param {string} string
 * @param {App} app
 */
function keysOf(string, app) {
  try {
    const [propertyName, word] = split(string);
    return [word, app.inflector.singularize(word)].map(
      (name) => `${ruleNameFor(propertyName)} ${pathOf(name)}`,
    );
  } catch {
    // The app's own `parse` may read strings that ours cannot.
    return [string];
  }
}

module.exports = { gapLines };
