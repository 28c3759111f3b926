'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];
const isRoot = process.getuid?.() === 0;

/** Flags for every Chromium that the tests and the benchmark start. */
const browserFlags = [
  ...(isRoot ? ['--no-sandbox'] : []),
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-dev-shm-usage',
  '--disable-gpu',
  // Chromium would drop history calls that come as fast as the routing tests make them.
  '--disable-ipc-flooding-protection',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

/**
 * @param {string} name
 * @returns {string | undefined}
 */
function onPath(name) {
  return (process.env['PATH'] ?? '')
    .split(path.delimiter)
    .map((folder) => path.resolve(folder, name))
    .find((file) => fs.existsSync(file));
}

/**
 * The path of a Chromium: `CHROME_BIN`, else one on the PATH, else Debian's, installed now.
 * @returns {string}
 */
function findBrowser() {
  const chosen = process.env['CHROME_BIN'];
  if (chosen) {
    const file = onPath(chosen);
    if (file) return file;
    throw new Error(`CHROME_BIN is "${chosen}", which does not exist.`);
  }

  const search = () => NAMES.map(onPath).find(Boolean);
  if (!search() && isRoot && onPath('apt-get')) {
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    for (const args of [['update'], ['install', '-y', 'chromium']]) {
      execFileSync('apt-get', ['-qq', ...args], { stdio: 'inherit', env });
    }
  }

  const found = search();
  if (found) return found;
  throw new Error(
    'The tests need Chromium or Chrome. Install one (on Debian: sudo apt-get install chromium), or set CHROME_BIN to its path.',
  );
}

module.exports = { browserFlags, findBrowser };
