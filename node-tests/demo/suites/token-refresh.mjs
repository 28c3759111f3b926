import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { setTimeout as wait } from 'node:timers/promises';
import { scenario } from '../support/scenario.mjs';

// ember-simple-auth refreshes a token 5 to 9 seconds before it expires.
const SHORT_LIVED = { tokenLifetime: 15 };

/** Two tabs of one browser, both the author's, whose timers would refresh in the same instant. */
async function twoTabs(open) {
  const tabs = [await open('/'), await open('/')];
  const refusals = [];
  for (const { page } of tabs) {
    await page.evaluate(() => void (Math.random = () => 0.99));
    page.on('response', (response) => {
      if (response.status() >= 400) refusals.push(response.url());
    });
  }
  await tabs[0].switchTo('Author');
  await tabs[1].sees('Signed in as Author');
  return { tabs, refusals };
}

describe('a token refresh with two tabs', () => {
  scenario(
    'is made by one of them, and keeps a draft in each',
    async ({ open, server }) => {
      const { tabs, refusals } = await twoTabs(open);
      for (const tab of tabs) {
        await tab.link('Write').click();
        await tab.field('Title').fill('Half');
        await tab.field('Text').fill('Written');
      }

      // The answer is slow, so the other tab's timer is sure to fire before it.
      const release = server.hold('/token');
      await server.nextRequest('/token');
      const before = server.count('/token');
      await wait(1000);
      release();
      assert.equal(server.count('/token'), before);
      await server.nextRequest('/token');

      for (const tab of tabs) {
        await tab.button('Save').click();
        await tab.seesPage('Half');
      }
      assert.deepEqual(refusals, []);
    },
    SHORT_LIVED,
  );

  scenario(
    'is not tried after one of them has signed out',
    async ({ open, server }) => {
      const { tabs, refusals } = await twoTabs(open);
      await tabs[0].signOut();
      const before = server.count('/token');

      await wait(SHORT_LIVED.tokenLifetime * 1000 - 7000);
      assert.equal(server.count('/token'), before);
      assert.deepEqual(refusals, []);
      await tabs[1].sees('Not signed in');
    },
    SHORT_LIVED,
  );

  scenario(
    'keeps both signed in if they open with an expired token',
    async ({ open, server }) => {
      const { tabs, refusals } = await twoTabs(open);
      for (const { page } of tabs) await page.goto('/favicon.svg');
      await tabs[0].page.evaluate(() => {
        const key = 'ember_simple_auth-session';
        const data = JSON.parse(localStorage.getItem(key));
        data.authenticated.expires_at = 1;
        localStorage.setItem(key, JSON.stringify(data));
      });

      const release = server.hold('/token');
      await Promise.all(tabs.map(({ page }) => page.goto('/profile')));
      await wait(1000);
      release();
      for (const tab of tabs) await tab.seesPage('Profile', '/profile');
      assert.equal(server.count('/token'), 2, 'a sign-in and one refresh');
      assert.deepEqual(refusals, []);
    },
  );
});

describe('a token refresh', () => {
  scenario(
    'that fails keeps the form, and throws nothing',
    async ({ open, server }) => {
      const tab = await open('/posts/new');
      await tab.startDraft();
      server.fail('/token', 503);
      await tab.page.waitForResponse('**/api/token');

      await tab.button('Save').click();
      await tab.seesPage('Half', '/posts/5');
    },
    SHORT_LIVED,
  );

  scenario(
    'changes nothing on a half-filled form',
    async ({ open, server }) => {
      const tab = await open('/posts/new');
      await tab.submitLogin('author');
      await tab.field('Title').fill('Half');
      await tab.field('Text').fill('Filled');
      const changes = await tab.recordChanges();

      // A new token reloads the user. By the refresh after it, all that follows has happened.
      await server.nextRequest('/me');
      await server.nextRequest('/token');
      assert.deepEqual(await changes(), []);

      await tab.page.keyboard.type(' in');
      await tab.button('Save').click();
      await tab.seesPage('Half', '/posts/5');
      assert.equal(
        await tab.page.locator('.post-body').innerText(),
        'Filled in',
      );
      assert.equal(tab.loads, 1);
    },
    SHORT_LIVED,
  );

  scenario(
    'keeps what is typed under an async check, while the server is asked again',
    async ({ open, server }) => {
      const tab = await open('/');
      await tab.switchTo('Author');
      await tab.page.getByLabel('Delete A button that says why').click();
      const field = tab.field('Type “delete” and press Enter');
      await field.fill('de');
      const changes = await tab.recordChanges();

      const release = server.hold('/decisions');
      await server.nextRequest('/token');
      await server.nextRequest('/decisions');
      await tab.page.keyboard.type('le');
      assert.equal(await field.inputValue(), 'dele');

      // By the next refresh, the new answer has been shown.
      release();
      await server.nextRequest('/token');
      assert.deepEqual(await changes(), []);

      await tab.page.keyboard.type('te');
      await tab.page.keyboard.press('Enter');
      await tab.link('A button that says why').waitFor({ state: 'detached' });
      assert.equal(tab.loads, 1);
    },
    SHORT_LIVED,
  );
});
