import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

const LINK = '/posts/new?title=Fish%20%26%20chips';

describe('a deep link', () => {
  scenario(
    'brings a guest back after signing in, and survives a reload',
    async ({ open }) => {
      const tab = await open(LINK);
      await tab.seesPage('Sign in', '/login');
      assert.deepEqual(await tab.headingsShown(), ['Sign in']);

      await tab.submitLogin('author');
      await tab.seesPage('Write a post', LINK);
      assert.deepEqual(await tab.headingsShown(), ['Sign in', 'Write a post']);

      await tab.page.reload();
      await tab.seesPage('Write a post', LINK);
      assert.equal(await tab.field('Title').inputValue(), 'Fish & chips');
      assert.deepEqual(await tab.headingsShown(), ['Write a post']);
    },
  );

  scenario(
    'is remembered when the login page is reloaded',
    async ({ open }) => {
      const tab = await open(LINK);
      await tab.seesPage('Sign in', '/login');
      await tab.page.reload();

      await tab.submitLogin('author');
      await tab.seesPage('Write a post', LINK);
      assert.equal(await tab.field('Title').inputValue(), 'Fish & chips');
    },
  );

  scenario('to a private post works the same way', async ({ open }) => {
    const tab = await open('/posts/4');
    await tab.seesPage('Sign in', '/login');
    assert.deepEqual(await tab.headingsShown(), ['Sign in']);

    await tab.submitLogin('reader');
    await tab.seesPage('Notes for members', '/posts/4');
  });

  scenario(
    'shows nothing of the page to an account that is denied',
    async ({ open }) => {
      const tab = await open('/posts/2/edit');
      await tab.submitLogin('author2');
      await tab.seesPage('Not allowed', '/posts/2/edit');
      await tab.sees('Only its author can change a post.');
      assert.deepEqual(await tab.headingsShown(), ['Sign in', 'Not allowed']);
    },
  );

  scenario('that is denied does not trap the Back button', async ({ open }) => {
    const tab = await open('/posts/1');
    await tab.seesPage('Welcome to the demo');
    await tab.page.goto('/profile');
    await tab.seesPage('Sign in', '/login');

    await tab.page.goBack();
    await tab.seesPage('Welcome to the demo');
    assert.equal(tab.url, '/posts/1');
  });
});
