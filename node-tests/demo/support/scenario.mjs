import { after, it } from 'node:test';
import { launchBrowser } from '../../compat/browser.mjs';
import { buildDemo } from './build.mjs';
import { DemoServer } from './server.mjs';
import { recordHeadings, Tab } from './tab.mjs';

// Only a failing test waits this long; a busy machine must not be what fails it.
const PATIENCE_MS = 60_000;

const folder = buildDemo();
const browser = await launchBrowser();
after(() => browser.close());

/**
 * A test with a server of its own, which also fails on an uncaught error in any tab.
 * `open(url)` adds a tab to one browser profile, and `openElsewhere(url)` to another.
 */
export function scenario(name, body, apiOptions) {
  it(name, async () => {
    const server = new DemoServer();
    await server.start(folder, apiOptions);
    const here = await newProfile(server);
    const elsewhere = await newProfile(server);

    try {
      await Promise.race([
        uncaughtErrorIn(here),
        uncaughtErrorIn(elsewhere),
        body({
          server,
          open: (url) => openTab(here, url),
          openElsewhere: (url) => openTab(elsewhere, url),
        }),
      ]);
    } finally {
      await Promise.all([here.close(), elsewhere.close()]);
      server.stop();
    }
  });
}

async function newProfile(server) {
  const profile = await browser.newContext({ baseURL: server.origin });
  profile.setDefaultTimeout(PATIENCE_MS);
  await profile.addInitScript(recordHeadings);
  return profile;
}

function uncaughtErrorIn(profile) {
  return new Promise((_resolve, reject) => {
    profile.on('weberror', (event) => reject(event.error()));
  });
}

async function openTab(profile, url) {
  const tab = new Tab(await profile.newPage());
  await tab.page.goto(url);
  return tab;
}
