import { ForbiddenError } from 'ember-abilities';
import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { signIn } from '../helpers/session';

module('the service', function (hooks) {
  setupTest(hooks);

  let can;
  hooks.beforeEach(function () {
    can = this.owner.lookup('service:can');
  });

  test('has two names', function (assert) {
    assert.strictEqual(this.owner.lookup('service:abilities'), can);
  });

  test('answers for the current user', async function (assert) {
    assert.false(can.can('write post'));

    await signIn('bob');
    assert.true(can.can('write post'));
    assert.true(can.can('edit post', { authorId: 'bob' }));
    assert.true(can.cannot('edit post', { authorId: 'cy' }));
    assert.true(can.cannot('write post', null, { user: null }));
  });

  test('finds plural, singular and nested abilities', async function (assert) {
    await signIn('bob');
    assert.strictEqual(can.explain('write posts').ability, 'post');
    assert.strictEqual(can.explain('change settings').ability, 'settings');
    assert.true(can.can('read sales/reports'));
  });

  test('finds the generated ability', function (assert) {
    assert.strictEqual(can.explain('write invoices').ability, 'invoice');
  });

  test('waits for async rules', async function (assert) {
    assert.true(await can.canAsync('publish post', { blog: { isOpen: true } }));
    assert.false(await can.canAsync('publish post', { blog: {} }));
  });

  test('rejects with the reason', async function (assert) {
    await assert.rejects(
      can.authorize('change settings'),
      (error) =>
        error instanceof ForbiddenError && error.reason === 'Admins only',
    );
  });

  test('explains mistakes in development', function (assert) {
    assert.throws(() => can.can('edit ship'), /ember generate ability ship/);
    assert.throws(() => can.can('edti post'), /Did you mean "edit post"/);
    assert.throws(() => can.can('publish post', { blog: {} }), /canAsync/);
  });
});
