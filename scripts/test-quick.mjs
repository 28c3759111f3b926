// Lints the files that are not committed yet, and runs the tests that nearly any change can break.
// The build has checked the addon's types by now. Name more tests to run those too:
// npm run test:quick -- tests/addon/remote

import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const ALWAYS = [
  'tests/addon/abilities',
  'tests/addon/checks',
  'tests/addon/fields',
  'tests/addon/grants',
  'tests/addon/routing/guards-test.js',
  'tests/addon/session/who-is-asking-test.js',
  'node-tests/server',
];

const changed = [
  'git diff HEAD --name-only -z',
  'git ls-files --others --exclude-standard -z',
]
  .flatMap((command) => execSync(command, { encoding: 'utf8' }).split('\0'))
  .filter((file) => existsSync(file));

const linters = [
  ['node_modules/eslint/bin/eslint.js', '--no-warn-ignored'],
  ['node_modules/prettier/bin/prettier.cjs', '--check', '--ignore-unknown'],
];
const commands = [
  ...(changed.length > 0 ? linters : []).map((it) => [...it, ...changed]),
  ['scripts/test-files.mjs', ...ALWAYS, ...process.argv.slice(2)],
];

for (const command of commands) {
  const { status } = spawnSync(process.execPath, command, { stdio: 'inherit' });
  if (status !== 0) process.exit(1);
}
