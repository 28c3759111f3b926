// What happens to a page while it is open. Most of it rests on Ember's private API.

import assert from 'node:assert/strict';
import { tabTester } from '../browser.mjs';
import { serve } from '../server.mjs';
import { eventually } from '../time.mjs';
import { assertNoDeprecations } from './deprecations.mjs';

/** @import { Run } from '../shared.mjs' */
/** @import { Tab } from '../browser.mjs' */

const BOBS = 'Desk of bob, for bob';
const CYS = 'Desk of cy, for cy';

/**
 * The different things that the page has logged after `label`.
 * @param {Tab} tab
 * @param {string} label
 */
function logged({ log }, label) {
  const lines = log.filter((line) => line.startsWith(`${label}: `));
  return [...new Set(lines)].map((line) => line.slice(label.length + 2));
}

/**
 * @param {Run} run
 * @param {string} build
 * @param {string} mode
 * @param {string[]} knownDeprecations
 */
export function checkOpenPage(run, build, mode, knownDeprecations) {
  return serve(build, async (origin) => {
    const testInTab = tabTester(run, origin, `an open page, ${mode}: `);
    /** @type {typeof testInTab} */
    const test = (title, body) =>
      testInTab(title, async (tab) => {
        await tab.signIn('bob');
        await tab.load('/desk');
        await tab.shows('h1', BOBS);
        await tab.page.getByLabel('Note').fill('typed');
        await body(tab);
        assertNoDeprecations(tab.log, knownDeprecations);
        assert.deepEqual(
          tab.log.filter((line) => line.startsWith('Uncaught')),
          [],
        );
      });

    /** @param {Tab} tab */
    const noteIn = ({ page }) => page.getByLabel('Note').inputValue();

    await test('another person gets a new model, list and form', async (tab) => {
      await tab.shows('[title=editable]', 'bob');

      await tab.page.evaluate(`account.signIn('cy')`);
      await tab.shows('h1', CYS);
      await tab.shows('[title=editable]', 'cy');
      assert.equal(await noteIn(tab), '');
      assert.deepEqual(logged(tab, 'Rendered'), [BOBS, CYS]);
    });

    await test('it goes at a sign-out, while the login route is slow', async (tab) => {
      await tab.page.evaluate(`
        loginDelay = new Promise((resolve) => (endDelay = resolve));
        account.signOut();
      `);
      await tab.page.locator('h1').waitFor({ state: 'detached' });

      await tab.page.evaluate('endDelay()');
      await tab.shows('h1', 'Sign in');
      // Only an app's own `ready()` can tell a sign-out from a reload, and it answers after a render.
      const hasOwnReady = run.project.has('app/services/account.js');
      assert.deepEqual(
        logged(tab, 'Rendered'),
        hasOwnReady ? [BOBS, 'Desk of bob, for undefined'] : [BOBS],
      );
    });

    await test('an async answer outlasts a failure after a token refresh, and follows tracked state', async (tab) => {
      await tab.shows('[title=publish]', 'true');

      await tab.page.evaluate('desk.model.isOffline = true; account.renew()');
      await tab.shows('[title=publish]', 'true failed');
      assert.equal(await noteIn(tab), 'typed');

      await tab.page.evaluate('desk.model.isOpen = true');
      await tab.shows('[title=publish]', 'false failed');

      for (const isOpen of [true, false]) {
        await tab.page.evaluate(
          `desk.model.isOffline = false; desk.model.isOpen = ${isOpen}`,
        );
        await tab.shows('[title=publish]', String(isOpen));
      }
    });

    await test('typed text holds it against its rule, until the field is emptied', async (tab) => {
      await tab.page.evaluate(`desk.model.authorId = 'cy'`);
      // Long enough for a move.
      await tab.page.waitForTimeout(200);
      assert.equal(await noteIn(tab), 'typed');

      await tab.page.getByLabel('Note').fill('');
      await tab.shows('h1', 'ForbiddenError: Only its author can edit a post');
    });

    await test('a listener can abort a move to the error substate', async (tab) => {
      await tab.page.getByLabel('Note').fill('');
      await tab.page.evaluate(
        `desk.abortNextMove(); desk.model.authorId = 'cy'`,
      );
      await eventually(() =>
        assert.deepEqual(logged(tab, 'Aborted'), ['desk']),
      );
      // Long enough for a move that went on regardless.
      await tab.page.waitForTimeout(200);
      await tab.shows('h1', 'Desk of cy, for bob');

      await tab.page.evaluate('desk.can.refresh()');
      await tab.shows('h1', 'ForbiddenError: Only its author can edit a post');
      await tab.isAt('/desk');
    });
  });
}
