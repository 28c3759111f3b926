// Breaks dist/ in one way at a time, and fails if the addon's browser tests, or the simulation, do not notice.
// npm run test:mutations [-- part of a name]

import { spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { MUTATIONS } from './list.mjs';
import { SIMULATED } from './simulated.mjs';

const EMBER = 'node_modules/.bin/ember';
const OUTPUT = 'tmp/mutations';

/** Some mutants show only in a story that is drawn once in thousands. */
const STORIES = 5000;

const chosen = Object.entries({ ...SIMULATED, ...MUTATIONS })
  .filter(([name]) => name.includes(process.argv[2] ?? ''))
  .map(([name, [module, from, to, filter = '']]) => {
    const file = `dist/${module}`;
    const original = fs.readFileSync(file, 'utf8');
    if (original.split(from).length !== 2)
      throw new Error(`${file} must have this exactly once: ${from}`);
    const mutant = original.replace(from, () => to);
    return { name, file, original, mutant, filter };
  });
if (chosen.length === 0) throw new Error('No mutation has that name.');

/** @type {import('node:child_process').ChildProcess | undefined} */
let watcher;
let builds = 0;

/** One watcher for all, as a rebuild is several times as quick as a build. */
function startWatcher() {
  watcher = spawn(
    EMBER,
    ['build', '--watch', '--environment=test', `--output-path=${OUTPUT}`],
    { stdio: ['ignore', 'pipe', 'pipe'] },
  );
  // As for a mutant that does not parse.
  watcher.stderr?.on('data', (chunk) => {
    if (String(chunk).includes('Build Error')) watcher?.kill();
  });
  watcher.stdout?.on('data', (chunk) => {
    if (String(chunk).includes('Build successful')) builds++;
  });
}

/** @param {number} count Resolves once there have been more builds than this. */
async function buildAfter(count) {
  for (let seconds = 0; builds <= count; seconds += 0.1) {
    if (seconds > 600 || watcher?.exitCode !== null)
      throw new Error('The tests did not build.');
    await sleep(100);
  }
}

/**
 * Builds the tests with `code` in `file`, and makes sure that they hold no other mutant.
 * @param {string} file
 * @param {string} code
 * @param {number} id
 */
async function buildWith(file, code, id) {
  const before = builds;
  fs.writeFileSync(file, `${code}\nglobalThis.mutant${id}_ = true;\n`);
  // The watcher does not watch dist/.
  fs.utimesSync('tests/test-helper.js', new Date(), new Date());
  await buildAfter(before);

  // Old chunks stay in the folder, so only those that the page names count.
  /** @param {string} name */
  const read = (name) => fs.readFileSync(`${OUTPUT}/${name}`, 'utf8');
  const marks = [
    ...read('tests/index.html').matchAll(/assets\/chunk[^"]+/g),
  ].flatMap(([chunk]) => read(chunk).match(/mutant\d+_/g) ?? []);
  if ([...new Set(marks)].join() !== `mutant${id}_`)
    throw new Error(`The build does not hold the change to ${file} alone.`);
}

/**
 * @param {string} filter
 * @returns {number} How many tests failed.
 */
function countFailures(filter) {
  const { stdout, stderr } = spawnSync(
    EMBER,
    ['test', '--test-port=0', `--path=${OUTPUT}`, `--filter=${filter}`],
    { encoding: 'utf8', maxBuffer: Infinity },
  );
  const failures = /^# fail +(\d+)/m.exec(stdout)?.[1];
  // A filter that matches nothing is reported as a failed test.
  if (failures === undefined || stdout.includes('No tests matched'))
    throw new Error(`No test ran for "${filter}".\n${stdout}${stderr}`);
  return Number(failures);
}

/** @returns {string | undefined} The first fault that the simulation finds in dist/. */
function simulate() {
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [
      'scripts/simulation/run.mjs',
      `--stories=${STORIES}`,
      '--seed=1',
      '--build=development',
    ],
    { encoding: 'utf8', maxBuffer: Infinity },
  );
  if (!/^\d+ passed, \d+ failed$/m.test(stdout))
    throw new Error(`The simulation did not run.\n${stdout}${stderr}`);
  return /^FAULT (.*)/m.exec(stdout)?.[1];
}

let survivors = 0;
try {
  if (chosen.some(({ filter }) => !filter) && simulate())
    throw new Error('The simulation fails even with no mutation.');

  for (const [id, mutation] of chosen.entries()) {
    const { name, file, original, mutant, filter } = mutation;
    if (filter && !watcher) {
      startWatcher();
      await buildAfter(0);
      if (countFailures('!/^(Demo|simulation)/i') > 0)
        throw new Error('The tests fail even with no mutation.');
    }
    try {
      if (filter) await buildWith(file, mutant, id);
      else fs.writeFileSync(file, mutant);
      const catcher = filter ? countFailures(filter) : simulate();
      if (!catcher) survivors++;
      console.log(
        catcher ? `caught: ${name} (${catcher})` : `SURVIVED: ${name}`,
      );
    } finally {
      fs.writeFileSync(file, original);
    }
  }
} finally {
  watcher?.kill();
}

console.log(`\n${chosen.length - survivors} passed, ${survivors} failed`);
process.exitCode = survivors > 0 ? 1 : 0;
