// Shows that the simulation can fail: breaks dist/ in one way at a time, and expects a story to notice.
// npm run test:mutations

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

/**
 * For each row of "What always holds": a file of dist/, some text in it, and what replaces that.
 * @type {Record<string, [file: string, text: string, mutant: string]>}
 */
const MUTATIONS = {
  'No wrong yes': ['routing/verdict.js', 'check.allowed', 'true'],
  'No wrong no': [
    'live/answer.js',
    'state.retries !== triggers.retries',
    'false',
  ],
  'No lost text': ['routing/typed-text.js', '.add(field)', '.has(field)'],
  'One person': [
    'session/user-loader.js',
    '!isDestroying(this.$session)',
    'false',
  ],
  'A way out': ['session/logout-route.js', 'routes.some(', '[].some('],
  Rest: ['session/login.js', 'tokenTimes.length < 2', 'true'],
  'No harm': ['routing/entering.js', "kind === 'stay' || ", ''],
};

/**
 * @param {string} row
 * @returns {string | undefined} The first fault of that row that the simulation finds in dist/.
 */
function simulate(row) {
  const others = Object.keys(MUTATIONS).filter((other) => other !== row);
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [
      'node-tests/simulation/run.mjs',
      ...['--stories=500', '--seed=1', '--build=development'],
      ...others.map((other) => `--ignore=${other}:`),
    ],
    { encoding: 'utf8', maxBuffer: Infinity },
  );
  if (!/^\d+ passed, \d+ failed$/m.test(stdout))
    throw new Error(`The simulation did not run.\n${stdout}${stderr}`);
  return /^FAULT (.*)/m.exec(stdout)?.[1];
}

const rows = Object.entries(MUTATIONS);
let survivors = 0;
for (const [row, [name, text, mutant]] of rows) {
  const file = `dist/${name}`;
  const original = fs.readFileSync(file, 'utf8');
  if (!original.includes(text)) throw new Error(`${file} has no "${text}".`);

  try {
    fs.writeFileSync(file, original.replace(text, mutant));
    const fault = simulate(row);
    if (!fault) survivors++;
    console.log(fault ? `caught: ${fault}` : `SURVIVED: ${row}`);
  } finally {
    fs.writeFileSync(file, original);
  }
}

console.log(`\n${rows.length - survivors} passed, ${survivors} failed`);
process.exitCode = survivors > 0 ? 1 : 0;
