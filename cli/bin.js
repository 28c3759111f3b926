#!/usr/bin/env node
'use strict';

const { parseArgs } = require('node:util');
const { Refusal, assertNodeVersion, reasonOf } = require('./refusal');

const USAGE = `Usage: ember-abilities check [folder] [--server folder] [--strict] [--format text|json]
       ember-abilities table --help
       ember-abilities --version

Checks the ability strings of the Ember app in the folder, or in this one.
With --server, it also checks those of a Node server that enforces the app's abilities.
Exits with 0 if it found no errors, 1 if it found some, and 2 if it could not check.
With --strict, it also exits with 1 for a warning, a skipped file or an unchecked string.`;

/** @returns {number} The exit code. */
function run() {
  const { help, version, strict, format, folder, server } = readArguments();
  if (help || version) {
    console.log(help ? USAGE : require('../package.json').version);
    return 0;
  }

  assertNodeVersion();
  const outcome = require('./check/check').check(folder, server);
  const { closingLines, findingLines, hasFailed } = require('./check/report');
  const { findings } = outcome;

  if (format === 'json') {
    console.log(JSON.stringify({ findings }, null, 2));
    console.error(closingLines(outcome).join('\n'));
  } else {
    console.log(
      [...findingLines(outcome), ...closingLines(outcome)].join('\n'),
    );
  }
  return hasFailed(outcome, strict) ? 1 : 0;
}

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        format: { type: 'string', default: 'text' },
        help: { type: 'boolean', short: 'h' },
        server: { type: 'string', multiple: true },
        strict: { type: 'boolean', default: false },
        version: { type: 'boolean', short: 'v' },
      },
    });
    const [command, folder = '.', ...extra] = positionals;

    if (command !== 'check' && !values.help && !values.version) {
      throw new Error(
        command ? `there is no command "${command}".` : 'name a command.',
      );
    }
    if (extra.length > 0) throw new Error('check takes one folder.');
    if (!['text', 'json'].includes(values.format)) {
      throw new Error(`there is no format "${values.format}".`);
    }
    return { ...values, folder };
  } catch (error) {
    throw new Refusal(`${reasonOf(error)}\n\n${USAGE}`);
  }
}

async function main() {
  const [command, ...args] = process.argv.slice(2);
  try {
    process.exitCode =
      command === 'table'
        ? await require('./table/command').runTable(args)
        : run();
  } catch (error) {
    console.error(error instanceof Refusal ? error.message : error);
    process.exitCode = 2;
  }
}

main();
