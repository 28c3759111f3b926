'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { Refusal, assertNodeVersion, reasonOf } = require('../refusal');
const { readText } = require('../source/files');
const { replaceFile } = require('../source/replace-file');
const { compareWithServer, readServerTable } = require('./against');
const { changeLines } = require('./changes');
const { fromMarkdown, isGenerated, toMarkdown } = require('./markdown');
const { runTest } = require('./run-test');

/** @import { Table } from './rows' */
/** @typedef {{ lines: string[], isOk: boolean }} Outcome Its last line sums it up. */

const FILE = 'ACCESS.md';
const HINT = 'npx ember-abilities table';
const SIGNALS = /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']);
const LONGEST_TIMEOUT = 86_400;

const USAGE = `Usage: ember-abilities table [folder] [--check] [--against file] [--format text|json] [--timeout seconds]

Runs the access table test of the Ember app in the folder, or in this one, and writes ${FILE}.
With --check, --against or --format json, it writes nothing.

  --check         Compares the table with ${FILE}.
  --against file  Compares the table with one, in JSON, from a back end's tests.
  --format json   Prints the table.
  --timeout       How long the build and the test may take together. The default is 600.

Exits with 0 if all is well, 1 for a difference, and 2 if it could not make the table.`;

/**
 * @param {string[]} args What follows `ember-abilities table`.
 * @returns {Promise<number>} The exit code.
 */
async function runTable(args) {
  // Left to Node, Ctrl-C would end the command before it has removed its temporary files.
  const interruption = new AbortController();
  for (const name of SIGNALS)
    process.on(name, () =>
      interruption.abort(128 + os.constants.signals[name]),
    );

  try {
    return await makeTable(args, interruption.signal);
  } catch (error) {
    if (interruption.signal.aborted) return interruption.signal.reason;
    throw error;
  }
}

/**
 * @param {string[]} args
 * @param {AbortSignal} interrupted
 */
async function makeTable(args, interrupted) {
  const { help, check, against, format, seconds, folder } = readArguments(args);
  if (help) {
    console.log(USAGE);
    return 0;
  }
  assertNodeVersion();
  if (!fs.existsSync(path.join(folder, 'package.json')))
    throw new Refusal(`${folder} has no package.json. Name an app's folder.`);

  // Before the build, so that a bad file does not cost a minute.
  const server = against === undefined ? undefined : readServerTable(against);
  const file = path.join(folder, FILE);
  const willWrite = !check && !server && format === 'text';
  if (willWrite) assertReplaceable(file);

  const result = await runTest(folder, seconds, interrupted);
  // Required here, as these need the Node that has just been asserted.
  const source = new (require('./source').Source)(folder);
  const table = require('./hooks').withHooks(result.table, source);
  const gaps = require('./gaps').gapLines({ ...result, table }, source);

  const outcomes = [];
  if (check) outcomes.push(checkFile(file, table));
  if (server)
    outcomes.push(checkServer(table, server, source.respeller(table)));
  if (willWrite) outcomes.push(writeFile(file, table));

  const report = [
    ...outcomes.flatMap(({ lines }) => lines.slice(0, -1)),
    ...gaps,
    ...outcomes.flatMap(({ lines }) => lines.slice(-1)),
  ].join('\n');
  if (format === 'json') {
    console.log(JSON.stringify(table, null, 2));
    console.error(report);
  } else {
    console.log(report);
  }
  return outcomes.every(({ isOk }) => isOk) ? 0 : 1;
}

/** @param {string} file */
function assertReplaceable(file) {
  if (!fs.existsSync(file)) return;
  try {
    // A file that the command wrote may since have been saved in a legacy encoding.
    const text = readText(file, { fatal: false });
    if (!text.trim() || isGenerated(text)) return;
  } catch {
    // A file that cannot be read may be the app's own too.
  }
  throw new Refusal(
    `this command did not write ${file}, and will not replace it. Rename or delete that file, and run the command again.`,
  );
}

/**
 * @param {string} file
 * @param {Table} table
 * @returns {{ changes: string[], problem?: string }}
 */
function compareWithFile(file, table) {
  let saved;
  try {
    if (!fs.existsSync(file)) throw new Error('there is no such file');
    saved = fromMarkdown(readText(file));
  } catch (error) {
    return { changes: [], problem: reasonOf(error) };
  }
  return { changes: changeLines(saved, table) };
}

/**
 * @param {string} file
 * @param {Table} table
 * @returns {Outcome}
 */
function checkFile(file, table) {
  const { changes, problem } = compareWithFile(file, table);
  if (!problem && changes.length === 0)
    return { lines: [`${FILE} is up to date.`], isOk: true };

  const summary = problem
    ? `Cannot read ${FILE}: ${problem}. To write it, run: ${HINT}`
    : `${FILE} is out of date. If you meant these changes, run: ${HINT}`;
  return { lines: [...changes, summary], isOk: false };
}

/**
 * @param {string} file
 * @param {Table} table
 * @returns {Outcome}
 */
function writeFile(file, table) {
  const { changes, problem } = compareWithFile(file, table);
  if (problem && fs.existsSync(file)) {
    changes.push(
      `Could not compare with the old ${FILE}: ${problem}. No changes are listed, so read the file's diff to see what is newly granted.`,
      '',
    );
  }
  try {
    replaceFile(file, toMarkdown(table));
  } catch (error) {
    throw new Refusal(
      `could not write ${file}, which is as it was: ${reasonOf(error)}`,
    );
  }

  const { users, rules, routes } = table;
  const summary = `Wrote ${FILE}. Users: ${users.length}. Rows: ${rules.length} for rules, ${routes.length} for routes.`;
  return { lines: [...changes, summary], isOk: true };
}

/**
 * @param {Table} table
 * @param {Table} server
 * @param {(string: string) => string} respell
 * @returns {Outcome}
 */
function checkServer(table, server, respell) {
  const { lines, agreed } = compareWithServer(table, server, respell);
  const isOk = lines.length === 0 && agreed > 0;
  const summary = [
    isOk ? 'The server agrees.' : 'The two tables do not match.',
    `Equal answers: ${agreed}.`,
    ...(server.routes.length === 0 && table.routes.length > 0
      ? ["The server's table has no routes, so those were not compared."]
      : []),
  ];
  return { lines: [...lines, summary.join(' ')], isOk };
}

/** @param {string[]} args */
function readArguments(args) {
  try {
    const { values, positionals } = parseArgs({
      args,
      allowPositionals: true,
      options: {
        against: { type: 'string' },
        check: { type: 'boolean' },
        format: { type: 'string', default: 'text' },
        help: { type: 'boolean', short: 'h' },
        timeout: { type: 'string', default: '600' },
      },
    });
    const [folder = '.', ...extra] = positionals;
    const seconds = Number(values.timeout);

    if (extra.length > 0) throw new Error('table takes one folder.');
    if (!['text', 'json'].includes(values.format))
      throw new Error(`there is no format "${values.format}".`);
    if (!(seconds > 0 && seconds <= LONGEST_TIMEOUT))
      throw new Error(`--timeout takes seconds, up to ${LONGEST_TIMEOUT}.`);
    return { ...values, seconds, folder: path.resolve(folder) };
  } catch (error) {
    throw new Refusal(`${reasonOf(error)}\n\n${USAGE}`);
  }
}

module.exports = { runTable };
