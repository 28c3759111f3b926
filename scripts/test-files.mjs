// Runs the test files, or folders of them, that are named.
// npm run test:file -- tests/addon/routing/guards-test.js node-tests/server

import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { globSync } from 'glob';
import { findBrowser } from './browser.js';

const ember = createRequire(import.meta.url).resolve('ember-cli/bin/ember');

/** @type {string[]} */
const browserPaths = [];
/** @type {string[]} */
const nodeFiles = [];

for (const given of process.argv.slice(2)) {
  const name = path.relative('.', given).replaceAll(path.sep, '/');
  const tests = globSync([name, `${name}/*`], { nodir: true }).filter((file) =>
    /(-test\.g?js|\.(test|e2e)\.mjs)$/.test(file),
  );
  if (tests.length === 0) {
    console.error(`${given} is not a test file, nor a folder that holds one.`);
    process.exit(1);
  }
  if (name.startsWith('node-tests/')) nodeFiles.push(...tests);
  else browserPaths.push(name.replace(/\.g?js$/, ''));
}

/** @type {string[][]} */
const commands = [];
if (nodeFiles.length > 0)
  commands.push(['--test', '--test-concurrency=1', ...nodeFiles]);
if (browserPaths.length > 0) {
  const query = browserPaths.map((name) => `path=${name}`).join('&');
  commands.push([ember, 'test', '--test-port=0', '--query', query]);
}
if (commands.length === 0) {
  console.error('Name a test file or folder: npm run test:file -- <path>');
  process.exit(1);
}

const env = { ...process.env, CHROME_BIN: findBrowser() };
for (const command of commands) {
  const { status } = spawnSync(process.execPath, command, {
    env,
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
