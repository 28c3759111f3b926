import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

describe('a second tab', () => {
  scenario(
    'follows signing in and out, and keeps its public page',
    async ({ open }) => {
      const [first, second] = [await open('/'), await open('/permissions')];
      await second.sees('Not signed in');

      await first.switchTo('Author');
      await second.sees('Signed in as Author');
      assert.deepEqual((await second.menu()).slice(2), ['Write', 'Profile']);

      await first.signOut();
      await second.sees('Not signed in');
      assert.deepEqual((await second.menu()).slice(2), ['Sign in']);
      assert.deepEqual(await second.headingsShown(), ['Who can do what']);
      assert.equal(second.loads, 1);
    },
  );

  scenario(
    'that waits at the login page goes on to its own target',
    async ({ open }) => {
      const [first, second] = [await open('/'), await open('/posts/2/edit')];
      await second.seesPage('Sign in', '/login');

      await first.switchTo('Author');
      await second.seesPage('Edit post', '/posts/2/edit');
      assert.equal(first.url, '/');
    },
  );

  scenario('leaves a guarded page on signing out', async ({ open }) => {
    const first = await open('/');
    await first.switchTo('Reader');
    const second = await open('/posts/4');
    await second.seesPage('Notes for members');

    await first.signOut();
    await second.seesPage('Sign in', '/login');
    assert.equal(await second.page.locator('article').count(), 0);
    assert.equal(second.loads, 1);
  });

  scenario(
    'becomes the other user, and drops the old one at once',
    async ({ open, server }) => {
      const first = await open('/');
      await first.switchTo('Admin');
      const second = await open('/accounts');
      await second.seesPage('Accounts');

      const release = server.hold('/me');
      await first.button('Reader').click();
      await second.sees('Loading your account…');
      assert.deepEqual(await second.menu(), ['Posts', 'Who can do what']);
      assert.equal(await second.page.locator('fieldset:enabled').count(), 0);
      assert.equal(second.url, '/accounts');

      release();
      await second.sees('Signed in as Reader');
      await second.seesPage('Who can do what', '/permissions');
      assert.equal(second.loads, 1);
    },
  );
});
