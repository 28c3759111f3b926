import { currentURL, fillIn, triggerEvent, visit } from '@ember/test-helpers';
import { setupApplicationTest } from 'ember-qunit';
import { authenticateSession } from 'ember-simple-auth/test-support';
import { module, test } from 'qunit';
import { go } from '../helpers/go';
import { signIn, signOut } from '../helpers/session';

module('ember-simple-auth', function (hooks) {
  setupApplicationTest(hooks);

  test('the user follows the session', async function (assert) {
    const session = this.owner.lookup('service:session');
    await visit('/');
    assert.strictEqual(session.currentUser, null);

    await signIn('ada');
    assert.strictEqual(session.currentUser.id, 'ada');

    await signIn('bob');
    assert.strictEqual(session.currentUser.id, 'bob');

    await signOut();
    assert.strictEqual(session.currentUser, null);
  });

  test('a guest comes back to the deep link', async function (assert) {
    await go('/posts/bob?tab=history');
    assert.strictEqual(currentURL(), '/login');

    await fillIn('[name=user]', 'bob');
    await triggerEvent('form', 'submit');
    assert.strictEqual(currentURL(), '/posts/bob?tab=history');
    assert.dom('h1').hasText('Post by bob');
  });

  test('claims in the session data count', async function (assert) {
    const can = this.owner.lookup('service:can');
    await authenticateSession({ user_id: 'cy', roles: ['superadmin'] });
    assert.false(await can.canAsync('change settings'));

    await authenticateSession({ user_id: 'cy', roles: ['admin'] });
    assert.true(await can.canAsync('change settings'));
  });

  test('a user who fails to load is nobody', async function (assert) {
    const session = this.owner.lookup('service:session');
    await authenticateSession({ user_id: 'nobody', roles: ['admin'] });

    assert.strictEqual(session.userError.message, 'No user named nobody');
    assert.strictEqual(session.currentUser, null);
    assert.false(this.owner.lookup('service:can').can('write post'));
  });
});
