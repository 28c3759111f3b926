import { setupApp, PlainSession } from 'dummy/tests/helpers/app';
import { Ability, CanService, ForbiddenError } from 'ember-abilities';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  get canEdit() {
    return this.field === 'title' || this.hasRole('admin');
  }

  get canUse() {
    return this.hasPermission(this.model);
  }
}

module('input that is not ignored', function (hooks) {
  setupApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  for (const method of ['permittedFields', 'permittedFieldsAsync']) {
    test(`${method} takes attributes`, async function (assert) {
      this.session.currentUser = { role: 'admin' };
      const ask = async (attributes) =>
        this.can[method]('edit post', {}, ['title', 'owner'], attributes);

      assert.deepEqual(await ask(), ['title', 'owner']);
      assert.deepEqual(await ask({ user: { role: 'reader' } }), ['title']);
      assert.deepEqual(await ask({ user: null, field: 'title' }), ['title']);
      await assert.rejects(ask('user'), /expected attributes to be an object/);
    });
  }

  test('a classic service may have its own user and lists', function (assert) {
    const members = { user: { id: 1 }, roles: ['admin'], scopes: ['read'] };
    this.owner.register('service:can', CanService.extend(members));
    assert.strictEqual(this.can.user, members.user);
    assert.true(this.can.can('edit post'));
  });

  test('a ForbiddenError takes a reason as text', function (assert) {
    const { message, reason, status } = new ForbiddenError('Nope');
    assert.deepEqual([message, reason, status], ['Nope', 'Nope', 403]);
    assert.strictEqual(new ForbiddenError({ reason: 'No' }).message, 'No');
    assert.strictEqual(
      new ForbiddenError(null).message,
      'You are not allowed to do that.',
    );
  });

  test.each(
    'a star that is not last grants nothing, and says so',
    [
      ['*.add', 'members.add'],
      ['*:add', 'org:members:add'],
      ['org:*:add', 'org:members:add'],
      ['*:*', 'members:add'],
    ],
    function (assert, [granted, asked]) {
      this.session.currentUser = { permissions: [granted] };
      assert.false(this.can.can('use post', asked));
      assert.strictEqual(this.logged.length, 1);
      assert.true(this.logged[0].includes('only a final *'), this.logged[0]);
    },
  );

  test('such a star gets no warning where it makes no difference', function (assert) {
    this.session.currentUser = { permissions: ['*.add', 'posts.add'] };
    assert.true(this.can.can('use post', 'posts.add'));
    assert.false(this.can.can('use post', 'members.remove'));
    assert.deepEqual(this.logged, []);
  });
});
