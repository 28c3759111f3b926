'use strict';

// If an app's Testem configuration sets `cwd`, Testem serves that folder and ignores where
// `ember test` has built. We must build there, or we would read the table of an old build.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { Refusal } = require('../refusal');

/** The names that Testem looks for, in its order. */
const CONFIG_FILES = [
  ...['testem.json', '.testem.json', '.testem.yml', 'testem.yml'],
  ...['js', 'mjs', 'cjs'].flatMap((end) => [`testem.${end}`, `.testem.${end}`]),
];

/** It runs in a process of its own, because a configuration may print, or start a server. */
const PRINT_CWD = `
  const { default: config } = await import(process.argv[1]);
  const settings = await (typeof config === 'function' ? config() : config);
  console.log('\\n' + JSON.stringify(settings?.cwd ?? ''));
  process.exit(0);
`;

/**
 * The folder that Testem will serve, if the app's configuration names one.
 *
 * @param {string} app The app's folder.
 * @returns {string | undefined}
 */
function servedFolder(app) {
  const name = CONFIG_FILES.find((it) => fs.existsSync(path.join(app, it)));
  if (!name) return undefined;

  const root = fs.realpathSync(app);
  const file = path.join(root, name);
  const cwd = name.endsWith('js') ? cwdInScript(file) : cwdInData(file);
  if (!cwd) return undefined;

  // A build empties the folder that it writes to, so only dist will do.
  const folder = path.resolve(root, cwd);
  if (!/^dist\b/.test(path.relative(root, folder))) {
    throw new Refusal(
      "cannot tell which build Testem would serve. In its configuration, remove cwd or set it to 'dist'.",
    );
  }
  return folder;
}

/**
 * @param {string} file
 * @returns {string}
 */
function cwdInScript(file) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--input-type=module', '--eval', PRINT_CWD, pathToFileURL(file).href],
    {
      cwd: path.dirname(file),
      env: { EMBER_ENV: 'test', ...process.env },
      encoding: 'utf8',
      timeout: 120_000,
    },
  );
  if (status !== 0)
    throw new Refusal(`cannot load ${path.basename(file)}.\n\n${stderr}`);
  return JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
}

/**
 * @param {string} file In JSON or YAML.
 * @returns {string | undefined}
 */
function cwdInData(file) {
  const setting = /(?<=^|[{,])\s*["']?cwd["']?\s*:\s*["']?([^"'\s,}]+)/m;
  return setting.exec(fs.readFileSync(file, 'utf8'))?.[1];
}

module.exports = { servedFolder };
