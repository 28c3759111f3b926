import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

/** Each gives the tab in which the next person signs in. */
const NEXT = {
  'at once': async (tab) => tab,
  async 'after a reload'(tab) {
    await tab.page.reload();
    return tab;
  },
  'in a new tab': (_tab, open) => open('/login'),
};

async function isHome(tab, name) {
  await tab.sees(`Signed in as ${name}`);
  await tab.seesPage('Posts', '/');
}

async function loseAccounts(open) {
  const tab = await open('/accounts');
  await tab.submitLogin('admin');
  await tab.seesPage('Accounts', '/accounts');
  await tab.signOut();
  await tab.seesPage('Sign in', '/login');
  return tab;
}

describe('the logout route is not returned to', () => {
  for (const [when, next] of Object.entries(NEXT)) {
    scenario(`by a sign-in ${when}`, async ({ open }) => {
      const first = await open('/');
      await first.switchTo('Author');
      await first.page.goto('/logout');
      await first.seesPage('Sign in', '/login');

      const tab = await next(first, open);
      await tab.submitLogin('author');
      await isHome(tab, 'Author');
      await tab.page.reload();
      await isHome(tab, 'Author');
    });
  }

  scenario('by a guest who opens it', async ({ open }) => {
    const tab = await open('/logout');
    await tab.submitLogin('author');
    await isHome(tab, 'Author');
  });
});

describe('a page that is lost by signing out', () => {
  for (const [when, next] of Object.entries(NEXT)) {
    scenario(`is not for another who signs in ${when}`, async ({ open }) => {
      const first = await loseAccounts(open);
      const tab = await next(first, open);
      await tab.submitLogin('reader');

      for (const each of [tab, first]) {
        await isHome(each, 'Reader');
        assert.ok(!(await each.headingsShown()).includes('Not allowed'));
      }
    });
  }

  for (const when of ['at once', 'after a reload']) {
    scenario(`comes back if its user signs in ${when}`, async ({ open }) => {
      const tab = await NEXT[when](await loseAccounts(open));
      await tab.submitLogin('admin');
      await tab.seesPage('Accounts', '/accounts');
    });
  }

  scenario(
    'is forgotten by walking away from the login page',
    async ({ open }) => {
      const tab = await loseAccounts(open);
      await tab.link('Who can do what').click();
      await tab.seesPage('Who can do what');
      await tab.link('Sign in').click();
      await tab.seesPage('Sign in', '/login');
      await tab.page.reload();

      await tab.submitLogin('admin');
      await tab.seesPage('Who can do what', '/permissions');
    },
  );
});
