import { click, currentURL, visit } from '@ember/test-helpers';
import { module, test } from 'qunit';
import {
  open,
  setupDemo,
  signOut,
  submitLogin,
  switchTo,
  texts,
  visitAs,
} from './setup';

module('Demo | signing in', function (hooks) {
  setupDemo(hooks);

  test('the login page lists the accounts, and each one works', async function (assert) {
    await visit('/login');
    const accounts = texts('dt');
    assert.deepEqual(accounts, ['reader', 'author', 'author2', 'admin']);

    for (const account of accounts) {
      await submitLogin(account);
      assert.strictEqual(currentURL(), '/');
      assert.dom('[aria-pressed="true"]').hasAttribute('data-account', account);
      await signOut();
      await visit('/login');
    }
  });

  test('a wrong password is explained and signs nobody in', async function (assert) {
    await visit('/login');
    await submitLogin('admin', 'wrong');

    assert
      .dom('[role="alert"]')
      .hasText('The username or the password is wrong.');
    assert.dom('.who').hasText('Not signed in');
  });

  test('a guest comes back to the guarded URL, query included', async function (assert) {
    await open('/posts/new?title=Hello');
    assert.strictEqual(currentURL(), '/login');

    await submitLogin('author');
    assert.strictEqual(currentURL(), '/posts/new?title=Hello');
    assert.dom('[name="title"]').hasValue('Hello');
  });

  test('a guest comes back to a private post', async function (assert) {
    await visit('/');
    await click('[data-post="4"] a');
    assert.strictEqual(currentURL(), '/login');

    await submitLogin('reader');
    assert.strictEqual(currentURL(), '/posts/4');
    assert.dom('.post-body').includesText('only with a valid token');
  });

  test('signing in does not open a page that the account may not see', async function (assert) {
    await open('/posts/new');
    await submitLogin('reader');

    assert.dom('h1').hasText('Not allowed');
    assert.dom('form').doesNotExist();
  });

  test('a page that the guest gave up on is forgotten', async function (assert) {
    await open('/posts/new');
    await visit('/');
    await visit('/login');
    await submitLogin('author');

    assert.strictEqual(currentURL(), '/');
  });

  test('a public page stays through signing in and out', async function (assert) {
    await visit('/posts/2');
    await switchTo('author');
    assert.strictEqual(currentURL(), '/posts/2');
    assert.dom('[data-action="edit"]').doesNotHaveAria('disabled');

    await signOut();
    assert.strictEqual(currentURL(), '/posts/2');
    assert.dom('[data-action="edit"]').hasAria('disabled', 'true');
  });

  test('a token that the server has revoked ends the session', async function (assert) {
    await visitAs('reader', '/');
    const { access_token } =
      this.owner.lookup('service:session').data.authenticated;
    await fetch('/test-api/revoke', {
      method: 'POST',
      body: new URLSearchParams({ token: access_token }),
    });

    await click('[data-post="4"] a');
    assert.strictEqual(currentURL(), '/login');
    assert.dom('.who').hasText('Not signed in');
  });
});
