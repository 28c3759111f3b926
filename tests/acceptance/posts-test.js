import {
  click,
  currentURL,
  fillIn,
  findAll,
  triggerEvent,
  visit,
} from '@ember/test-helpers';
import { module, test } from 'qunit';
import { setRoles, setupDemo, switchTo, texts, visitAs } from './setup';

const EDIT = '[data-action="edit"]';
const DELETE = '[data-action="delete"]';
const PIN = '[name="isPinned"]';

const postIds = (selector = '[data-post]') =>
  findAll(selector).map((element) => element.closest('li').dataset.post);

async function save(title, body) {
  await fillIn('[name="title"]', title);
  await fillIn('[name="body"]', body);
  await click('[type="submit"]');
}

module('Demo | posts', function (hooks) {
  setupDemo(hooks);

  test.each(
    'the list offers only what the account may do',
    {
      guest: ['guest', [], []],
      reader: ['reader', [], []],
      author: ['author', ['Write a post'], ['3', '2']],
      author2: ['author2', ['Write a post'], ['4']],
      admin: ['admin', ['Write a post'], ['1', '4', '3', '2']],
    },
    async function (assert, [account, buttons, editable]) {
      await visitAs(account, '/');

      assert.deepEqual(texts('.page-top a'), buttons);
      assert.deepEqual(postIds('[data-post] .button'), editable);
    },
  );

  test('a private post asks only guests to sign in', async function (assert) {
    await visit('/');
    assert.deepEqual(postIds('[data-post] .hint'), ['4']);

    await switchTo('reader');
    assert.deepEqual(postIds('[data-post] .hint'), []);
  });

  test('an author writes a post, and its text stays text', async function (assert) {
    await visitAs('author', '/posts/new');
    await save('<b>Bold</b>', '<img src="x">');

    assert.strictEqual(currentURL(), '/posts/5');
    assert.dom('h1').hasText('<b>Bold</b>');
    assert.dom('.post-body').hasText('<img src="x">');
    assert.dom('.byline').hasText('By Author');
  });

  test('an author edits their own post', async function (assert) {
    await visitAs('author', '/posts/2');
    await click(EDIT);
    assert.dom('[name="body"]').hasValue(/^A rule can give a reason/);

    await click('[name="isPrivate"]');
    await save('New title', 'New text');
    assert.dom('h1').hasText('New title');
    assert.deepEqual(texts('.badge'), ['Private']);
  });

  test('a disabled button says why', async function (assert) {
    await visitAs('author2', '/posts/2');

    assert.dom(EDIT).hasAria('disabled', 'true');
    await click(EDIT);
    assert.strictEqual(currentURL(), '/posts/2');
    assert.dom(`${EDIT} + .hint`).hasText('Only its author can change a post.');
  });

  test('only an admin may pin', async function (assert) {
    await visitAs('author', '/posts/2/edit');
    assert.dom(PIN).isDisabled();
    assert.dom(`${PIN} + .hint`).hasText('Only an admin can pin a post.');

    await switchTo('admin');
    await click(PIN);
    await click('[type="submit"]');
    assert.deepEqual(texts('.badge'), ['Pinned']);

    await visit('/posts/2/edit');
    await switchTo('author');
    await save('Still pinned', 'The field is left out of the request.');
    assert.deepEqual(texts('.badge'), ['Pinned']);
  });

  test('the server decides which posts may be deleted', async function (assert) {
    await visitAs('author', '/posts/3');
    assert.dom(DELETE).hasAria('disabled', 'true');
    assert
      .dom(`${DELETE} + .hint`)
      .hasText('The newsletter links to this post.');

    await visit('/posts/2');
    await click(DELETE);
    await click('[data-confirm]');
    assert.strictEqual(currentURL(), '/');
    assert.deepEqual(postIds(), ['1', '4', '3']);
  });

  test('the list offers to delete what the server allows', async function (assert) {
    await visitAs('author', '/');
    assert.deepEqual(postIds('.deleter'), ['2']);
    await switchTo('author2');
    assert.deepEqual(postIds('.deleter'), ['4']);

    await click('.deleter summary');
    await fillIn('.deleter input', 'delete');
    await triggerEvent('.deleter form', 'submit');
    assert.deepEqual(postIds(), ['1', '3', '2']);
  });

  test('the server refuses what a stale page still offers', async function (assert) {
    await visitAs('author', '/posts/new');
    await setRoles('author', []);
    await save('Too late', 'The role is gone.');

    assert.dom('[role="alert"]').hasText('Only authors can write posts.');
    assert.dom('[name="title"]').hasValue('Too late');
  });
});
