// npm run bench [-- speed memory remote table buttons features size server profile]

import { execFileSync } from 'node:child_process';
import os from 'node:os';
import { fileURLToPath } from 'node:url';
import { launchBrowser } from '../node-tests/compat/browser.mjs';
import { serve } from '../node-tests/compat/server.mjs';
import { measureAccessTable } from './access-table.mjs';
import { packAddon, prepareApp, prepareClassicApp } from './build.mjs';
import { measureButtons } from './buttons.mjs';
import { measureFeatures } from './features.mjs';
import { measureMemory } from './memory.mjs';
import { printProfiles } from './profile.mjs';
import { measureRemote } from './remote.mjs';
import { measureSize } from './size.mjs';
import { measureSpeed } from './speed.mjs';

const PARTS = [
  'speed',
  'memory',
  'remote',
  'table',
  'buttons',
  'features',
  'size',
  'server',
  'profile',
];
const parts =
  process.argv.length > 2 ? process.argv.slice(2) : PARTS.slice(0, -1);
if (!parts.every((part) => PARTS.includes(part))) {
  console.error(`The parts of the benchmark are: ${PARTS.join(', ')}.`);
  process.exit(1);
}

if (parts.includes('server')) {
  for (const name of ['server.mjs', 'server-growth.mjs']) {
    const script = fileURLToPath(new URL(name, import.meta.url));
    execFileSync(process.execPath, ['--expose-gc', script], {
      stdio: 'inherit',
    });
  }
  // The other parts need an app and a browser.
  if (parts.length === 1) process.exit();
}

const tarball = await packAddon();
const build = await prepareApp(tarball);
const browser = await launchBrowser();
console.log(
  `Chromium ${browser.version()}, ${os.availableParallelism()} × ${os.cpus()[0].model}`,
);

/**
 * @param {string} flags For Vite.
 * @param {(open: import('./speed.mjs').Open) => Promise<void>} use
 */
async function withPages(flags, use) {
  // Each addon has a build of its own, since they all claim the same names.
  const folders = {
    theirs: await build('pages/ember-can', flags),
    ours: await build('pages/ours', flags),
    lists: await build('pages/lists', flags),
  };

  await serveAll(Object.entries(folders), {}, (origins) =>
    use(async (contender) => {
      const origin = {
        'ember-can': origins['theirs'],
        'can-filter': origins['lists'],
        'can in each row': origins['lists'],
      }[contender];
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error(contender, error));
      await page.goto(
        `${origin ?? origins['ours']}/#${encodeURIComponent(contender)}`,
      );
      await page.waitForFunction('window.bench');
      return page;
    }),
  );
}

/**
 * @param {[name: string, folder: string][]} folders
 * @param {Record<string, string>} origins Those that are being served already.
 * @param {(origins: Record<string, string>) => Promise<void>} use
 * @returns {Promise<void>}
 */
function serveAll([first, ...rest], origins, use) {
  return first
    ? serve(first[1], (origin) =>
        serveAll(rest, { ...origins, [first[0]]: origin }, use),
      )
    : use(origins);
}

try {
  if (parts.includes('speed') || parts.includes('memory')) {
    await withPages('', async (open) => {
      if (parts.includes('speed')) await measureSpeed(open);
      if (parts.includes('memory')) await measureMemory(open);
    });
  }
  if (parts.includes('remote')) await measureRemote(build, browser);
  if (parts.includes('table')) await measureAccessTable(build, browser);
  if (parts.includes('buttons')) await measureButtons(build, browser);
  if (parts.includes('features')) await measureFeatures(build, browser);
  if (parts.includes('size'))
    await measureSize(build, prepareClassicApp(tarball));
  if (parts.includes('profile'))
    await withPages('--minify false', printProfiles);
} finally {
  await browser.close();
}
