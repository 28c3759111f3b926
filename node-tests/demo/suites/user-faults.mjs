import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

const PUBLIC_MENU = ['Posts', 'Who can do what'];

/** Leaves a stored session, so that the next page load has to ask for the user. */
async function signedInTab(open) {
  const tab = await open('/');
  await tab.switchTo('Admin');
  return tab;
}

describe('when /me is slow', () => {
  scenario(
    'a page load says so, and goes on when it answers',
    async ({ open, server }) => {
      const tab = await signedInTab(open);
      const release = server.hold('/me');
      await Promise.all([
        server.nextRequest('/me'),
        tab.page.goto('/accounts'),
      ]);
      await tab.sees('Loading your account…');
      assert.deepEqual(await tab.headingsShown(), []);
      assert.equal(server.count('/accounts'), 0);

      release();
      await tab.seesPage('Accounts', '/accounts');
      assert.equal(server.count('/me'), 2);
    },
  );

  scenario(
    'signing in grants nothing until it answers',
    async ({ open, server }) => {
      const release = server.hold('/me');
      const tab = await open('/accounts');
      await tab.submitLogin('admin');
      await tab.sees('Loading your account…');
      assert.deepEqual(await tab.menu(), PUBLIC_MENU);
      assert.deepEqual(await tab.headingsShown(), ['Sign in']);

      release();
      await tab.seesPage('Accounts', '/accounts');
      assert.equal(server.count('/me'), 1);
    },
  );

  scenario(
    'its answer is dropped after signing out',
    async ({ open, server }) => {
      const release = server.hold('/me');
      const tab = await open('/');
      await Promise.all([
        server.nextRequest('/me'),
        tab.button('Admin').click(),
      ]);
      // Otherwise the late answer would be a 401, not the admin.
      server.fail('/revoke', 503);
      await tab.signOut();

      const answer = tab.page.waitForResponse('**/api/me');
      release();
      assert.equal((await (await answer).json()).id, 'admin');
      await tab.link('Who can do what').click();
      await tab.seesPage('Who can do what');
      assert.deepEqual(await tab.menu(), [...PUBLIC_MENU, 'Sign in']);
    },
  );

  scenario('a page load gives up in the end', async ({ open, server }) => {
    const tab = await signedInTab(open);
    // The demo's own limit is 20 seconds.
    await tab.page.addInitScript(() => {
      AbortSignal.timeout = AbortSignal.timeout.bind(AbortSignal, 300);
    });
    server.hold('/me');
    await tab.page.goto('/accounts');

    await tab.seesPage('This page could not be opened', '/accounts');
    await tab.sees('The server did not answer.');
    assert.equal(server.count('/accounts'), 0);
  });
});

describe('when /me returns 500', () => {
  scenario(
    'a guarded page says so, and opens on a later try',
    async ({ open, server }) => {
      const tab = await signedInTab(open);
      const repair = server.fail('/me', 500);
      await tab.page.goto('/accounts');
      await tab.seesPage('This page could not be opened', '/accounts');
      await tab.sees('Your account could not be loaded.');
      assert.deepEqual(await tab.menu(), PUBLIC_MENU);
      assert.equal(server.count('/accounts'), 0);

      repair();
      await tab.button('Try again').click();
      await tab.seesPage('Accounts', '/accounts');
      assert.ok(server.count('/me') <= 4, 'it is not asked in a loop');
    },
  );

  scenario(
    'a public page still opens, with nothing granted',
    async ({ open, server }) => {
      const tab = await signedInTab(open);
      const repair = server.fail('/me', 500);
      await tab.page.reload();
      await tab.seesPage('Posts');
      await tab.sees('Your account could not be loaded.');
      assert.equal(await tab.page.locator('main a.button').count(), 0);

      repair();
      await tab.button('Load it again').click();
      await tab.link('Write a post').waitFor();
      assert.equal(server.count('/me'), 3);
    },
  );

  scenario(
    'signing in does not open the guarded page',
    async ({ open, server }) => {
      server.fail('/me', 500);
      const tab = await open('/profile');
      await tab.submitLogin('admin');

      await tab.seesPage('This page could not be opened');
      await tab.signOut();
      assert.equal((await tab.headingsShown()).includes('Profile'), false);
      assert.ok(server.count('/me') <= 2, 'it is not asked in a loop');
    },
  );
});

describe('when /me returns 401', () => {
  scenario(
    'a page load signs out, and comes back after signing in',
    async ({ open, server }) => {
      const tab = await signedInTab(open);
      const repair = server.fail('/me', 401);
      await tab.page.goto('/accounts');
      await tab.seesPage('Sign in', '/login');
      await tab.sees('Not signed in');
      assert.deepEqual(await tab.headingsShown(), ['Sign in']);

      repair();
      await tab.submitLogin('admin');
      await tab.seesPage('Accounts', '/accounts');
      assert.equal(server.count('/me'), 3);
    },
  );

  scenario(
    'reloading the user signs out and leaves the page',
    async ({ open, server }) => {
      const tab = await signedInTab(open);
      await tab.link('Accounts').click();
      await tab.seesPage('Accounts');

      server.fail('/me', 401);
      await tab.button('Reload user').click();
      await tab.seesPage('Sign in', '/login');
      assert.deepEqual(await tab.menu(), [...PUBLIC_MENU, 'Sign in']);
      assert.equal(server.count('/me'), 2);
    },
  );

  scenario(
    'signing in ends at the login page, not in a loop',
    async ({ open, server }) => {
      server.fail('/me', 401);
      const tab = await open('/accounts');
      await Promise.all([
        server.nextRequest('/revoke'),
        tab.submitLogin('admin'),
      ]);

      await tab.sees('Not signed in');
      await tab.seesPage('Sign in', '/login');
      assert.deepEqual(await tab.headingsShown(), ['Sign in']);
      assert.equal(server.count('/me'), 1);
    },
  );
});
