import { click, currentURL } from '@ember/test-helpers';
import { recordConsole } from 'dummy/tests/helpers/console';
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

async function publishTerms() {
  await visitAs('admin', '/accounts');
  await click('[data-publish]');
  await open('/');
}

module('Demo | new terms, a desk and a denial', function (hooks) {
  setupDemo(hooks);
  recordConsole(hooks);

  test('accepting leads on to the page that was asked for, and nothing warns', async function (assert) {
    await publishTerms();
    await signOut();
    await click('[data-desk]');
    await submitLogin('author');
    assert.strictEqual(currentURL(), '/terms');
    assert.dom('[data-next]').includesText('go on to /desk.');

    await click('[data-accept]');
    assert.strictEqual(currentURL(), '/desk');
    assert.dom('[data-count]').hasText('You can edit 2 of 4 posts.');
    assert.deepEqual(texts('.posts h2'), [
      'Some rules have to ask',
      'A button that says why',
    ]);

    await open('/posts/4/edit');
    assert.dom('h1').hasText('Not allowed');
    assert.deepEqual(texts('[data-denial] dd'), [
      '/posts/4/edit',
      'edit post',
      'Second author',
    ]);
    assert.deepEqual(
      this.logged.filter((line) => line.includes('ember-abilities:')),
      [],
    );
  });

  test.each(
    'the terms stand before',
    ['/profile', '/posts/2/edit', '/posts/new?title=Hello'],
    async function (assert, url) {
      await publishTerms();
      await switchTo('author');
      await open(url);
      assert.strictEqual(currentURL(), '/terms');

      await click('[data-accept]');
      assert.strictEqual(currentURL(), url);
    },
  );

  test('public pages and signing out need no terms', async function (assert) {
    await publishTerms();
    await switchTo('reader');
    await open('/posts/1');
    assert.strictEqual(currentURL(), '/posts/1');

    await open('/logout');
    assert.dom('.who').hasText('Not signed in');
  });

  test('with no page to go on to, accepting leads home', async function (assert) {
    await publishTerms();
    await switchTo('reader');
    await open('/terms');
    await click('[data-accept]');
    assert.strictEqual(currentURL(), '/');
  });

  test('the desk follows the account', async function (assert) {
    await visitAs('admin', '/desk');
    assert.dom('[data-post]').exists({ count: 4 });

    await switchTo('reader');
    assert.dom('.posts').hasText('Your desk is empty.');
  });
});
