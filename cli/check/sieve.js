'use strict';

// Most files ask nothing, and telling so from their text halves the time of a run.

const { Class } = require('../source/classes');
const { isTemplate } = require('../source/files');
const { ASKER } = require('../source/known');
const { nameOf, parseTemplate } = require('../source/syntax');
const { exportOf } = require('../source/values');

/** @import { App } from '../project/app' */
/** @import { Module } from '../source/module' */

const OURS = /['"]ember-(can|abilities)['"/]/;
const SIGNS = [
  OURS,
  /\bfieldsTo|\.deny\(/,
  /\bcan[\p{Lu}\p{Lo}\d]|['"`]ability:/u,
  /abilityFor|valueFor|permittedFields|protectRoutes|authorizeChanges|(filter|allows|pick)Async/,
  // A method, and a helper.
  /(\.\s*|\[['"])(can|cannot|explain|authorize|guard|refuse|allows|pick)\b(?! [a-z])/,
  // A method that was taken off its object.
  /\b(can|cannot|explain|authorize|pick)\(\s*['"`]/,
  /[({~]\s*(can|cannot|explain|can-visit|can-filter|disable-unless)\s/,
  // Unlike a list's `filter`, ours takes a string and a second argument.
  /\bfilter(['"]\]|\?\.|<[^(]*>)?\(\s*(['"`/]|[\w.#]+(\([^()]*\))?\s*[,?+|&])/,
];

/**
 * Gives a test that is true of each file that may hold a check or a rule.
 *
 * @param {App} app
 * @returns {(module: Module) => boolean}
 */
function sieveFor(app) {
  const hasAliases = [...app.sources.keys()].some(
    (file) => OURS.test(app.read(file).text) && handsOnAsker(app.load(file)),
  );
  // A file that could not be read has no text.
  return ({ text, problem }) =>
    hasAliases ||
    Boolean(problem && !text) ||
    SIGNS.some((sign) => sign.test(text));
}

/**
 * Whether it exports a helper or a decorator of ours, which others may then call by any name.
 *
 * @param {Module} module
 */
function handsOnAsker(module) {
  const program = module.script?.program;
  const names = program?.node.body.flatMap((/** @type {any} */ node) => [
    ...(node.specifiers ?? []).map((/** @type {any} */ it) =>
      nameOf(it.exported),
    ),
    ...[node.declaration?.declarations ?? node.declaration ?? []]
      .flat()
      .map((it) => nameOf(it.id)),
  ]);
  return ['default', 'can', ...(names ?? [])].some(
    (name) => name && new Class(exportOf(module, name)).extends(ASKER),
  );
}

/**
 * Does no more than set `problem` if the file does not parse.
 *
 * @param {Module} module
 */
function parseOnly(module) {
  const { file, text, syntax } = module;
  const ranges = isTemplate(file) ? [[]] : (syntax?.tags.values() ?? []);
  for (const range of ranges)
    module.attempt(() => parseTemplate(text, ...range));
}

module.exports = { parseOnly, sieveFor };
