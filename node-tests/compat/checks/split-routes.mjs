import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { tabTester } from '../browser.mjs';
import { serve } from '../server.mjs';
import { eventually } from '../time.mjs';

/** @import { Tab } from '../browser.mjs' */
/** @import { Run } from '../shared.mjs' */

/** @param {Tab} tab */
const hooksRun = (tab) => tab.log.filter((line) => line.startsWith('hook:'));

/** @type {(tab: Tab, url: string, user?: string) => Promise<void>} */
async function start(tab, url, user) {
  if (user) await tab.signIn(user);
  await tab.load(url);
}

/**
 * Guards in an app built with Embroider's `splitAtRoutes`, whose sign-out reloads the page.
 * @param {Run} run
 * @param {string} build
 */
export function checkSplitRoutes(run, build) {
  return serve(build, async (origin) => {
    const test = tabTester(run, origin, 'split routes: ');

    await test('a denied route does not render while its destination loads', async (tab) => {
      await start(tab, '/lobby', 'bob');
      await tab.shows('h1', 'Lobby');

      /** @type {import('playwright-core').Route[]} */
      const held = [];
      await tab.page.route('**/*refused*.js', (route) => held.push(route));
      await tab.page.getByText("Ada's note").click();
      await eventually(() => assert.equal(held.length, 1));
      // Time for a loading substate to be entered.
      await sleep(300);
      assert.equal(await tab.page.locator('h1').innerText(), 'Lobby');

      await held[0].continue();
      await tab.shows('h1', 'Refused');
      assert.deepEqual(hooksRun(tab), []);
    });

    await test('a decorator holds, and can-visit sees it', async (tab) => {
      await start(tab, '/vault', 'bob');
      await tab.shows('h1', 'ForbiddenError: Admins only');
      assert.deepEqual(hooksRun(tab), []);

      await tab.page.context().clearCookies();
      await start(tab, '/lobby', 'ada');
      await tab.shows('[title=vault]', 'true');
      await tab.load('/vault');
      await tab.shows('h1', 'Vault');
      assert.deepEqual(hooksRun(tab), ['hook: vault model']);
    });

    await test('protectRoutes holds, and a guest comes back', async (tab) => {
      await start(tab, '/archive');
      await tab.shows('h1', 'Sign in');
      assert.deepEqual(hooksRun(tab), []);

      await tab.submitLogin('bob');
      await tab.shows('h1', 'Archive');
    });

    await test("a guest's recognizeAndLoad() runs no hook", async (tab) => {
      await start(tab, '/lobby');
      await tab.page.getByText('Preload').click();
      await eventually(() =>
        assert.ok(tab.log.includes('preload: ForbiddenError')),
      );
      await tab.shows('h1', 'Lobby');
      assert.deepEqual(hooksRun(tab), []);
    });

    await test('a guest comes back to a promised model', async (tab) => {
      await start(tab, '/lobby');
      await tab.page.getByText('Open a memo').click();
      await tab.submitLogin('bob');
      await tab.shows('h1', 'Memo 7');
      await tab.isAt('/memos/7');
    });

    await test('a route that signs out is not returned to', async (tab) => {
      await start(tab, '/bye', 'bob');
      await tab.shows('#can-write', 'false');
      await tab.signIn('bob');
      await tab.page.reload();
      await tab.shows('#can-write', 'true');
    });
  });
}
