// Runs every check of `npm test`, and ends with one total.

import { spawn } from 'node:child_process';
import { findBrowser } from './browser.js';

const CHECKS = ['lint', 'lint:types', 'lint:package', 'test:access'];
const SUITES = ['test:node', 'test:browser', 'test:e2e'];

/**
 * @param {string} script
 * @returns {Promise<{ isOk: boolean, output: string }>}
 */
function run(script) {
  console.log(`\n> npm run ${script}`);
  const child = spawn(`npm run --silent ${script}`, {
    shell: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });

  let output = '';
  child.stdout.on('data', (chunk) => (output += chunk)).pipe(process.stdout);
  return new Promise((resolve) =>
    child.on('close', (code) => resolve({ isOk: code === 0, output })),
  );
}

/**
 * Reads a figure from the summary that testem and `node --test` both print.
 * @param {string} output
 * @param {'pass' | 'fail'} label
 * @returns {number}
 */
function count(output, label) {
  return Number(
    new RegExp(`^[#ℹ] ${label} +(\\d+)`, 'm').exec(output)?.[1] ?? 0,
  );
}

// First, so that a missing browser is reported before minutes of other work.
try {
  process.env['CHROME_BIN'] = findBrowser();
} catch (error) {
  console.error(/** @type {Error} */ (error).message);
  process.exit(1);
}

const broken = [];
let passed = 0;
let failed = 0;

for (const script of [...CHECKS, ...SUITES]) {
  const { isOk, output } = await run(script);
  const ranNothing = SUITES.includes(script) && count(output, 'pass') === 0;
  const isBroken = !isOk || ranNothing;

  if (isBroken) broken.push(script);
  passed += count(output, 'pass');
  failed += Math.max(count(output, 'fail'), Number(isBroken));
}

if (broken.length > 0) console.log(`\nFailed: ${broken.join(', ')}`);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = broken.length > 0 ? 1 : 0;
