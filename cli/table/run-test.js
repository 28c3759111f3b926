'use strict';

// Runs the app's access table test with the app's own tools, and reads the table from their output.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { createRequire } = require('node:module');
const os = require('node:os');
const path = require('node:path');
const { Refusal } = require('../refusal');
const { parseNormalized } = require('./rows');

/** @import { Table } from './rows' */
/**
 * @typedef {object} Result
 * @property {Table} table
 * @property {[subject: string, why: string][]} errors
 * @property {[string: string, attributes: string[]][]} [passed] The attributes that each string was asked with.
 */

/** As in addon/testing/table/report.ts, which writes these lines. */
const MARK = 'ember-abilities-table';
const PIECE = new RegExp(`^.*${MARK} (\\w+) (\\d+)/(\\d+) (\\S+).*\\n?`, 'gm');
const FILTER = 'access table';
const NO_TEST = `no test with "${FILTER}" in its name called accessTable(). Write one with: ember generate access-table`;

/**
 * @param {string} folder The app's.
 * @param {number} seconds For the build and the test together.
 * @param {AbortSignal} interrupted
 * @returns {Promise<Result>}
 */
async function runTest(folder, seconds, interrupted) {
  const ember = binOf('ember-cli', 'bin/ember', folder);
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), `${MARK}-`));
  const log = path.join(scratch, 'log');
  const deadline = AbortSignal.timeout(Math.ceil(seconds * 1000));

  /** @type {(step: string, args: string[]) => Promise<string>} */
  const run = async (step, args) => {
    interrupted.throwIfAborted();
    const isOk = await runNode(args, folder, log, [deadline, interrupted]);
    interrupted.throwIfAborted();
    const output = fs.readFileSync(log, 'utf8');
    const shown = output.replace(PIECE, '').trim();

    if (deadline.aborted) {
      throw new Refusal(
        `${step} did not end within ${seconds} seconds. Look for a rule or a sign-in that never resolves, or raise --timeout.\n\n${shown}`,
      );
    }
    if (/No tests matched the filter/.test(output)) throw new Refusal(NO_TEST);
    if (!isOk) throw new Refusal(`${step} failed.\n\n${shown}`);
    return output;
  };

  try {
    // Left to build for itself, `ember test` would obey a `path` or an `output-path` in .ember-cli.
    const built = path.join(scratch, 'dist');
    await run('the build', buildCommand(folder, ember, built));

    const test = [ember, 'test', '--path', built];
    test.push('--filter', FILTER, '--query', `${MARK}=1`);
    test.push('--reporter', 'tap', '--test-port', '0');
    test.push('--config-file', require.resolve('./testem-config'));
    return resultIn(await run('the access table test', test));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/**
 * The program and arguments that build the app with its tests.
 *
 * @param {string} folder The app's.
 * @param {string} ember The path of ember-cli's program.
 * @param {string} built The folder to build into.
 */
function buildCommand(folder, ember, built) {
  if (fs.readdirSync(folder).some((it) => it.startsWith('vite.config.'))) {
    const vite = binOf('vite', 'bin/vite.js', folder);
    return [vite, 'build', '--mode', 'development', '--outDir', built];
  }
  return [ember, 'build', '--environment', 'test', '--output-path', built];
}

/**
 * Resolves to whether it succeeded.
 *
 * @param {string[]} args
 * @param {string} cwd
 * @param {string} log A file, because a program that exits at once may not finish writing to a pipe.
 * @param {AbortSignal[]} signals Each of them stops it.
 */
async function runNode(args, cwd, log, signals) {
  const output = fs.openSync(log, 'w');
  const child = spawn(process.execPath, args, {
    cwd,
    stdio: ['ignore', output, output],
  });
  // Testem closes its browser at this signal. If it has not exited ten seconds later, it is killed.
  const stop = () => {
    child.kill('SIGINT');
    setTimeout(() => child.kill('SIGKILL'), 10_000).unref();
  };
  for (const signal of signals) signal.addEventListener('abort', stop);

  try {
    const [code] = await once(child, 'exit');
    return code === 0;
  } finally {
    for (const signal of signals) signal.removeEventListener('abort', stop);
    fs.closeSync(output);
  }
}

/**
 * @param {string} output
 * @returns {Result}
 */
function resultIn(output) {
  /** @type {Map<string, string[]>} */
  const sent = new Map();
  for (const [, id, index, count, text] of output.matchAll(PIECE)) {
    const pieces = sent.get(id) ?? Array(Number(count)).fill('');
    pieces[Number(index)] = text;
    sent.set(id, pieces);
  }
  if (sent.size === 0) throw new Refusal(NO_TEST);

  /** @type {Result[]} */
  const results = [...sent.values()].map((pieces) => {
    if (pieces.includes(''))
      throw new Refusal(
        'a part of the table was lost on its way from the browser.',
      );
    return parseNormalized(decodeURIComponent(pieces.join('')));
  });
  // Each browser sends one, and so does each test that makes the same table.
  if (new Set(results.map(({ table }) => JSON.stringify(table))).size > 1) {
    throw new Refusal(
      `the tests with "${FILTER}" in their names made different tables, and ACCESS.md holds one. Rename the other tests.`,
    );
  }
  return results[0];
}

/**
 * @param {string} name A package.
 * @param {string} bin Its program.
 * @param {string} folder
 */
function binOf(name, bin, folder) {
  const { resolve } = createRequire(path.resolve(folder, 'package.json'));
  try {
    return path.join(path.dirname(resolve(`${name}/package.json`)), bin);
  } catch {
    throw new Refusal(
      `cannot find ${name} from ${folder}. Name the folder of an Ember app, and install its packages.`,
    );
  }
}

module.exports = { runTest };
