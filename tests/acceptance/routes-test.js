import { click, currentURL, fillIn } from '@ember/test-helpers';
import { module, test } from 'qunit';
import {
  open,
  setRoles,
  setupDemo,
  signOut,
  switchTo,
  texts,
  visitAs,
} from './setup';

const ACCOUNTS = ['guest', 'reader', 'author', 'author2', 'admin'];

const LOGIN = 'Sign in';
const DENIED = 'Not allowed';
const TABLE = 'Who can do what';
const WRITE = 'Write a post';
const EDIT = 'Edit post';
const PRIVATE = 'Notes for members';

const everyone = (heading) => ACCOUNTS.map(() => heading);

// The heading that each account ends up under.
const PAGES = {
  '/': everyone('Posts'),
  '/posts': everyone('Posts'),
  '/permissions': everyone(TABLE),
  '/posts/1': everyone('Welcome to the demo'),
  '/posts/99': everyone('Not found'),
  '/no/such/page': everyone('Not found'),
  '/login': [LOGIN, 'Posts', 'Posts', 'Posts', 'Posts'],
  '/profile': [LOGIN, 'Profile', 'Profile', 'Profile', 'Profile'],
  '/posts/4': [LOGIN, PRIVATE, PRIVATE, PRIVATE, PRIVATE],
  '/posts/new': [LOGIN, DENIED, WRITE, WRITE, WRITE],
  '/posts/2/edit': [LOGIN, DENIED, EDIT, DENIED, EDIT],
  '/posts/4/edit': [LOGIN, DENIED, DENIED, EDIT, EDIT],
  '/accounts': [LOGIN, TABLE, TABLE, TABLE, 'Accounts'],
};

const MENUS = {
  guest: ['Sign in'],
  reader: ['Profile'],
  author: ['Write', 'Profile'],
  author2: ['Write', 'Profile'],
  admin: ['Write', 'Accounts', 'Profile'],
};

module('Demo | routes', function (hooks) {
  setupDemo(hooks);

  ACCOUNTS.forEach((account, column) => {
    test(`where ${account} may go`, async function (assert) {
      await visitAs(account, '/');
      assert.deepEqual(texts('nav a'), ['Posts', TABLE, ...MENUS[account]]);

      for (const [url, headings] of Object.entries(PAGES)) {
        await open(url);
        assert.dom('h1').hasText(headings[column], url);
      }
    });
  });

  test('a denial says why, and is tried again for someone else', async function (assert) {
    await visitAs('author2', '/posts/2/edit');
    assert.dom('[data-detail]').hasText('Only its author can change a post.');

    await click('[data-retry]');
    assert.dom('h1').hasText(DENIED);

    await switchTo('author');
    assert.strictEqual(currentURL(), '/posts/2/edit');
    assert.dom('h1').hasText(EDIT);
  });

  test.each(
    'signing out leaves a guarded page',
    ['/posts/4', '/posts/new', '/posts/2/edit', '/accounts', '/profile'],
    async function (assert, url) {
      await visitAs('admin', url);
      assert.strictEqual(currentURL(), url);

      await signOut();
      assert.strictEqual(currentURL(), '/login');
      assert.dom('h1').hasText(LOGIN);
    },
  );

  test('becoming an account without access leaves the page', async function (assert) {
    await visitAs('author', '/posts/2/edit');
    await switchTo('author2');

    assert.dom('h1').hasText(DENIED);
    assert.dom('form').doesNotExist();
  });

  test('becoming another account with access gives a new form on the same page', async function (assert) {
    await visitAs('author', '/posts/2/edit');
    await fillIn('[name="title"]', 'Typed by the author');
    await switchTo('admin');

    assert.strictEqual(currentURL(), '/posts/2/edit');
    assert.dom('[name="title"]').hasValue('A button that says why');
    assert.dom('[name="isPinned"]').isEnabled();
  });

  test('a lost role counts once the user is reloaded', async function (assert) {
    await visitAs('author', '/posts/new');
    await setRoles('author', []);
    await click('[data-reload-user]');

    assert.dom('[data-detail]').hasText('Only authors can write posts.');
    assert.deepEqual(texts('nav a'), ['Posts', TABLE, 'Profile']);
  });
});
