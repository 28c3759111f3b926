// npm run bench [-- speed memory remote size profile]

import os from 'node:os';
import { launchBrowser } from '../compat/browser.mjs';
import { serve } from '../compat/server.mjs';
import { prepareApp } from './build.mjs';
import { measureMemory } from './memory.mjs';
import { printProfiles } from './profile.mjs';
import { measureRemote } from './remote.mjs';
import { measureSize } from './size.mjs';
import { measureSpeed } from './speed.mjs';

const PARTS = ['speed', 'memory', 'remote', 'size', 'profile'];
const parts =
  process.argv.length > 2 ? process.argv.slice(2) : PARTS.slice(0, -1);
if (!parts.every((part) => PARTS.includes(part))) {
  console.error(`The parts of the benchmark are: ${PARTS.join(', ')}.`);
  process.exit(1);
}

const build = await prepareApp();
const browser = await launchBrowser();
console.log(
  `Chromium ${browser.version()}, ${os.availableParallelism()} × ${os.cpus()[0].model}`,
);

/**
 * @param {string} flags For Vite.
 * @param {(open: import('./speed.mjs').Open) => Promise<void>} use
 */
async function withPages(flags, use) {
  // ember-can has its own build, since both addons claim the same names.
  const theirs = await build('pages/ember-can', flags);
  const ours = await build('pages/ours', flags);

  await serve(theirs, (theirOrigin) =>
    serve(ours, (ourOrigin) =>
      use(async (contender) => {
        const page = await browser.newPage();
        page.on('pageerror', (error) => console.error(contender, error));
        await page.goto(
          `${contender === 'ember-can' ? theirOrigin : ourOrigin}/#${encodeURIComponent(contender)}`,
        );
        await page.waitForFunction('window.bench');
        return page;
      }),
    ),
  );
}

try {
  if (parts.includes('speed') || parts.includes('memory')) {
    await withPages('', async (open) => {
      if (parts.includes('speed')) await measureSpeed(open);
      if (parts.includes('memory')) await measureMemory(open);
    });
  }
  if (parts.includes('remote')) await measureRemote(build, browser);
  if (parts.includes('size')) await measureSize(build);
  if (parts.includes('profile'))
    await withPages('--minify false', printProfiles);
} finally {
  await browser.close();
}
