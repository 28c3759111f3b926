import assert from 'node:assert/strict';
import { tabTester } from '../browser.mjs';
import { eventually } from '../time.mjs';

/** @import { Tab } from '../browser.mjs' */

/**
 * Tries what the guide says that its app does.
 * @param {import('../shared.mjs').Run} run
 * @param {string} origin
 */
export async function checkGuidePages(run, origin) {
  const test = tabTester(run, origin);

  await test('a guest has no button, and is sent to sign in', async (tab) => {
    await tab.load('/');
    // Vite bundles the dependencies for the first page, which is slow on a busy machine.
    await tab.page.locator('nav').waitFor({ timeout: 120_000 });
    await showsMenu(tab, ['Home', 'Sign in']);

    await tab.load('/write');
    await tab.shows('h1', 'Sign in');
    await tab.isAt('/login');
    assertQuiet(tab);
  });

  await test('the author comes back to the page, and keeps it on a reload', async (tab) => {
    await signInFrom(tab, '/write', 'author');
    await tab.shows('h1', 'New post');
    await tab.isAt('/write');

    await tab.page.reload();
    await tab.shows('h1', 'New post');
    assertQuiet(tab);
  });

  await test('the author has the button, and loses it and the page on signing out', async (tab) => {
    await signInFrom(tab, '/login', 'author');
    await showsMenu(tab, ['Home', 'Write a post', 'Sign out author']);
    await tab.isAt('/');
    await press(tab, 'Write a post');
    await tab.shows('h1', 'New post');

    const reloaded = tab.page.waitForEvent('load');
    await press(tab, 'Sign out author');
    await reloaded;
    await showsMenu(tab, ['Home', 'Sign in']);
    await tab.load('/write');
    await tab.shows('h1', 'Sign in');
    assertQuiet(tab);
  });

  await test("the author's text outlasts a sign-out in a second tab", async (tab) => {
    await signInFrom(tab, '/write', 'author');
    await tab.page.getByLabel('Text').fill('A draft');
    const other = await tab.openAnother('/');
    await other.page.locator('nav').waitFor();
    // As it starts again, that tab stores what it has read, which could undo a sign-in at that moment.
    const reloaded = other.page.waitForEvent('load');
    await press(other, 'Sign out author');
    await reloaded;
    await showsMenu(other, ['Home', 'Sign in']);

    await press(tab, 'Sign in as author');
    await tab.page.getByRole('textbox').waitFor();
    assert.equal(await tab.page.getByLabel('Text').inputValue(), 'A draft');
    assertQuiet(tab);
  });

  await test('the reader has no button, and gets the 403 page with the reason', async (tab) => {
    await signInFrom(tab, '/write', 'reader');
    await tab.shows('h1', '403 Forbidden');

    await tab.load('/write');
    await tab.shows('h1', '403 Forbidden');
    await tab.shows('main p', 'Only authors can write posts.');
    await showsMenu(tab, ['Home', 'Sign out reader']);

    await tab.page.getByRole('link', { name: 'Home' }).click();
    await tab.isAt('/');
    await tab.shows('main', '');
    assertQuiet(tab);
  });
}

/**
 * @param {Tab} tab
 * @param {string} url
 * @param {string} account
 */
async function signInFrom(tab, url, account) {
  await tab.load(url);
  await press(tab, `Sign in as ${account}`);
}

/**
 * @param {Tab} tab
 * @param {string} name
 */
function press(tab, name) {
  return tab.page.getByRole('button', { name }).click();
}

/**
 * @param {Tab} tab
 * @param {string[]} items
 */
function showsMenu(tab, items) {
  return eventually(async () =>
    assert.deepEqual(await tab.page.locator('nav > *').allInnerTexts(), items),
  );
}

/** @param {Tab} tab */
function assertQuiet({ log }) {
  const noise = /^Uncaught|DEPRECATION|ember-abilities:/;
  assert.deepEqual(
    log.filter((line) => noise.test(line)),
    [],
  );
}
