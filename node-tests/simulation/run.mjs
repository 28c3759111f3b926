// Plays random stories against dist/, and fails if one breaks what always holds.

import { once } from 'node:events';
import { parseArgs } from 'node:util';
import express from 'express';
import { launchBrowser } from '../compat/browser.mjs';
import { build, bundleOf } from './build.mjs';

const USAGE = `npm run test:simulation -- [options]
  --stories=N   How many to play on each build (200)
  --seed=S      The first story's seed; the next has S + 1 (random)
  --build=B     development or production (both)
  --all         Go on after a failure, and show one story for each kind
  --examples=N  With --all, show so many for each kind (1)
  --only=TEXT   With --all, show only the kinds that have this text
  --app=JSON    Fix parts of the app, such as '{"renews":false}'
  --ignore=TEXT Play on through the kinds that have this text; may be repeated
  --trace       Show requests, transitions and the console too
  --story=JSON  Play this story, as a trace prints it
  --twice       Play each story twice, and fail if it goes otherwise
  --reuse       Use the last bundle as it is`;

const PAGE = `<!doctype html><meta charset="utf-8"><body>
<script>EmberENV = { _DEFAULT_ASYNC_OBSERVERS: true };</script>
<script src="bundle.js"></script>`;

/** A loop that calls none of the app's code cannot be stopped from inside the page. */
const PATIENCE_MS = 180_000;
/** A new page now and then keeps the browser's memory small. */
const STORIES_ON_A_PAGE = 250;

const options = readOptions();
const server = express()
  .get('/:mode/bundle.js', ({ params }, response) =>
    response.sendFile(
      bundleOf(params.mode === 'production' ? 'production' : 'development'),
      { dotfiles: 'allow' },
    ),
  )
  .get('/:mode', (_, response) => response.send(PAGE))
  .listen(0, '127.0.0.1')
  .unref();
await once(server, 'listening');
const { port } = /** @type {import('node:net').AddressInfo} */ (
  server.address()
);
const browser = await launchBrowser();
let passed = 0;
let failed = 0;

try {
  for (const mode of options.modes) {
    if (!options.reuse) await build(mode);
    await (options.story ? replay(mode, options.story) : simulate(mode));
  }
} finally {
  await browser.close();
}
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

function readOptions() {
  try {
    const { values } = parseArgs({
      options: {
        stories: { type: 'string', default: '200' },
        seed: { type: 'string', default: String(Date.now() % 1e9) },
        build: { type: 'string' },
        all: { type: 'boolean' },
        examples: { type: 'string', default: '1' },
        only: { type: 'string', default: '' },
        app: { type: 'string' },
        ignore: { type: 'string', multiple: true, default: [] },
        trace: { type: 'boolean' },
        story: { type: 'string' },
        twice: { type: 'boolean' },
        reuse: { type: 'boolean' },
      },
    });
    /** @param {'stories' | 'seed' | 'examples'} name */
    const count = (name) => {
      if (/^[1-9]\d{0,8}$/.test(values[name])) return Number(values[name]);
      throw new Error(`--${name} must be a whole number from 1 to 999999999.`);
    };
    const modes = /** @type {const} */ (['development', 'production']).filter(
      (mode) => mode === (values.build ?? mode),
    );
    if (modes.length === 0) throw new Error('There is no such build.');

    return {
      ...values,
      modes,
      focus: { pinned: JSON.parse(values.app ?? '{}'), ignored: values.ignore },
      stories: count('stories'),
      seed: count('seed'),
      examples: count('examples'),
      story: values.story && JSON.parse(values.story),
    };
  } catch (error) {
    console.error(`${/** @type {Error} */ (error).message}\n\n${USAGE}`);
    process.exit(2);
  }
}

/**
 * Opens a page whose `call` runs a function of tests/simulation/page.js.
 * @param {import('./build.mjs').Mode} mode
 */
async function openPage(mode) {
  const page = await browser.newPage();
  page.on('pageerror', (error) => console.error(error));
  await page.goto(`http://127.0.0.1:${port}/${mode}/`);

  /** @type {(name: string, ...args: unknown[]) => Promise<any>} */
  const call = (name, ...args) =>
    new Promise((resolve, reject) => {
      const text = `simulation.${name}(...${JSON.stringify(args)})`;
      const timer = setTimeout(
        () => reject(new Error(`Rest: the page hangs in ${text}.`)),
        PATIENCE_MS,
      );
      page
        .evaluate(text)
        .then(resolve, reject)
        .finally(() => clearTimeout(timer));
    });
  return { call, close: () => page.close() };
}

/**
 * @param {import('./build.mjs').Mode} mode
 * @param {unknown} story
 */
async function replay(mode, story) {
  const page = await openPage(mode);
  const { fault, text } = await page.call('narrate', story, { trace: true });
  console.log(`\n${mode}\n${text}`);
  if (fault) failed++;
  else passed++;
  await page.close();
}

/** @param {import('./build.mjs').Mode} mode */
async function simulate(mode) {
  const { seed: first, stories, all, only, examples, trace, focus } = options;
  const flags = [
    ...(options.app ? [` --app='${options.app}'`] : []),
    ...options.ignore.map((text) => ` --ignore=${JSON.stringify(text)}`),
  ].join('');
  console.log(`\n${mode}: seeds ${first} to ${first + stories - 1}`);

  /** @type {Map<string, number[]>} */
  const failures = new Map();
  /** @type {Record<string, number>} */
  const tested = {};
  const start = performance.now();
  let page = await openPage(mode);
  let played = 0;

  while (played < stories && (all || failures.size === 0)) {
    const seed = first + played++;
    const { kind, demands } = await page.call(
      options.twice ? 'playTwice' : 'play',
      seed,
      focus,
    );
    for (const row of Object.keys(demands))
      tested[row] = (tested[row] ?? 0) + 1;
    if (kind) {
      failed++;
      failures.set(kind, [...(failures.get(kind) ?? []), seed]);
    } else passed++;

    if (played % STORIES_ON_A_PAGE === 0) {
      await page.close();
      page = await openPage(mode);
    }
  }

  const each = Math.round((performance.now() - start) / played);
  const rows = Object.entries(tested).map(([row, n]) => `${row} ${n}`);
  console.log(`${played} stories, ${each} ms each.`);
  console.log(
    `Stories that put each row to the test: ${rows.sort().join(', ')}`,
  );

  const kinds = [...failures].sort(([, a], [, b]) => b.length - a.length);
  for (const [kind, seeds] of kinds)
    console.log(
      `${String(seeds.length).padStart(5)}  ${kind} (${seeds.slice(0, 5).join(', ')})`,
    );

  for (const [kind, seeds] of kinds.filter(([kind]) => kind.includes(only))) {
    for (const seed of seeds.slice(0, examples)) {
      const story = await page.call('shrink', seed, kind, focus);
      const { text } = await page.call('narrate', story, { trace });
      console.log(`\n${text}`);
      console.log(
        `Replay: npm run test:simulation -- --build=${mode} --seed=${seed} --stories=1 --trace${flags}`,
      );
      if (trace) console.log(`As shrunk: --story='${JSON.stringify(story)}'`);
    }
  }
  await page.close();
}
