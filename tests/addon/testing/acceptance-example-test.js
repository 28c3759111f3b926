import { currentURL, visit } from '@ember/test-helpers';
import { actAs } from 'ember-abilities/test-support';
import { setupApplicationTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('Acceptance | a new post', function (hooks) {
  setupApplicationTest(hooks);

  test('an author gets the form', async function (assert) {
    actAs({ id: 1, role: 'author' });
    await visit('/posts/new');
    assert.strictEqual(currentURL(), '/posts/new');
  });

  test('a reader is turned away', async function (assert) {
    actAs({ id: 2, role: 'reader' });
    await visit('/posts/new');
    assert.dom('main').includesText('Only authors can write posts.');
    assert.dom('form').doesNotExist();
  });
});
