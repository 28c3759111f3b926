import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

const POST = 'A button that says why';

describe('a public page', () => {
  scenario(
    'stays until a slow next page is ready',
    async ({ open, server }) => {
      const tab = await open('/posts/2');
      await tab.seesPage(POST);
      const release = server.hold('/posts');
      await Promise.all([
        server.nextRequest('/posts'),
        tab.link('Posts').click(),
      ]);
      assert.equal(await tab.page.locator('h1').innerText(), POST);

      release();
      await tab.seesPage('Posts', '/');
    },
  );

  scenario('stays through signing in and out', async ({ open }) => {
    const tab = await open('/posts/2');
    await tab.switchTo('Author');
    assert.equal(await tab.button('Edit').isEnabled(), true);

    await tab.signOut();
    assert.equal(await tab.button('Edit').isEnabled(), false);
    assert.equal(tab.url, '/posts/2');
    assert.deepEqual(await tab.headingsShown(), [POST]);
    assert.equal(tab.loads, 1);
  });

  scenario('is returned to from the login page', async ({ open }) => {
    const tab = await open('/posts/2');
    await tab.link('Sign in').click();
    await tab.submitLogin('reader');

    await tab.sees('Signed in as Reader');
    await tab.seesPage(POST, '/posts/2');
    assert.deepEqual(await tab.headingsShown(), [POST, 'Sign in']);
  });
});
