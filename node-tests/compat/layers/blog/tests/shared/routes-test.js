import { click, currentURL, visit } from '@ember/test-helpers';
import { setupApplicationTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { go } from '../helpers/go';
import { signIn, signOut } from '../helpers/session';

module('routes', function (hooks) {
  setupApplicationTest(hooks);

  for (const url of ['/admin', '/drafts', '/posts/bob', '/reports']) {
    test(`${url} sends a guest to sign in`, async function (assert) {
      await go(url);
      assert.strictEqual(currentURL(), '/login');
      assert.dom('h1').hasText('Sign in');
    });
  }

  for (const [user, url, heading] of [
    ['ada', '/admin', 'Admin'],
    ['bob', '/admin', 'ForbiddenError: Admins only'],
    ['bob', '/posts/bob', 'Post by bob'],
    ['cy', '/posts/bob', 'ForbiddenError: Only its author can edit a post'],
    ['bob', '/reports', 'Reports'],
    ['cy', '/reports', 'ForbiddenError: Analysts only'],
    ['cy', '/drafts', 'Drafts'],
    ['cy', '/login', 'Home'],
  ]) {
    test(`${url} shows ${user} "${heading}"`, async function (assert) {
      await signIn(user);
      await go(url);
      assert.dom('h1').hasText(heading);
    });
  }

  test('a public page follows the user', async function (assert) {
    await visit('/');
    assert.dom('#can-write').hasText('false');
    assert.dom('#cannot-write').hasText('true');
    assert.dom('#reason').hasText('Admins only');
    assert.dom('nav a').doesNotExist();

    await signIn('ada');
    assert.dom('#can-write').hasText('true');
    assert.dom('#cannot-write').hasText('false');
    await click('nav a');
    assert.dom('h1').hasText('Admin');
  });

  test('a user who signs out is moved off the route', async function (assert) {
    await signIn('ada');
    await visit('/admin');
    await signOut();
    assert.strictEqual(currentURL(), '/login');
  });
});
