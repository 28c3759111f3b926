// Installs the dependencies if they are missing or out of date, and builds the addon.

import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';

const root = new URL('..', import.meta.url);

/** @param {string} file */
function changedAt(file) {
  return statSync(new URL(file, root), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const isInstalled =
  changedAt('node_modules/.package-lock.json') >=
  changedAt('package-lock.json');

// `npm ci` builds too, through the `prepare` script.
const command = isInstalled
  ? 'npm run build'
  : 'npm ci --include=dev --no-audit --no-fund';
const { status } = spawnSync(command, {
  cwd: root,
  shell: true,
  stdio: 'inherit',
});
process.exit(status ?? 1);
