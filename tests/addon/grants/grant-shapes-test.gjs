import { trackedArray } from '@ember/reactive/collections';
import { render, settled } from '@ember/test-helpers';
import { withDefaults } from '@warp-drive/core/reactive';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { pause } from 'dummy/tests/helpers/async';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { Ability, can, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

class GrantAbility extends Ability {
  canRole = (name) => this.hasRole(name);
  canPermission = (name) => this.hasPermission(name);
}

const namesUpTo = (length) => Array.from({ length }, (_, i) => `p${i}`);

module('the shapes of grants', function (hooks) {
  setupRenderingApp(hooks, {
    ...WARP_DRIVE,
    'abilities/grant': GrantAbility,
    'services/session': RoutelessSession,
  });

  hooks.beforeEach(function () {
    this.signIn = async (user, claims = {}) => {
      this.session.load = () => user;
      await this.session.signIn(claims);
      await settled();
    };
    this.has = (kind, name, attributes) =>
      this.can.can(`${kind} grant`, name, attributes);
    this.override = (members) =>
      this.owner.register('service:can', CanService.extend(members));
  });

  test.each(
    'a role may be',
    {
      'one string in roles': [{ roles: 'admin' }],
      'a list in role': [{ role: ['admin'] }],
      'a role claim': [{}, { role: 'admin' }],
      'a list in that': [{}, { tokenData: { role: ['admin'] } }],
      'one string in a claim': [{}, { userinfo: { roles: 'admin' } }],
    },
    async function (assert, [user, claims]) {
      await this.signIn(user, claims);
      assert.deepEqual(this.can.roles, ['admin']);
      assert.true(this.has('role', 'admin'));
      assert.false(this.has('role', 'adm'));
      assert.deepEqual(this.logged, []);
    },
  );

  test('one permission may be a wildcard', async function (assert) {
    await this.signIn({ permissions: 'posts:*' });
    assert.true(this.has('permission', 'posts:edit'));
    assert.false(this.has('permission', 'users:edit'));
  });

  test.each(
    'a WarpDrive array field is followed, at a length of',
    [9, 500],
    async function (assert, length) {
      const store = this.owner.lookup('service:store');
      const fields = [{ name: 'permissions', kind: 'array' }];
      store.schema.registerResource(withDefaults({ type: 'user', fields }));
      const push = (permissions) =>
        store.push({
          data: { type: 'user', id: '1', attributes: { permissions } },
        });

      await this.signIn(push(namesUpTo(length)));
      await render(<template>{{can "permission grant" "muted"}}</template>);
      assert.false(this.has('permission', 'muted'));

      push(namesUpTo(length).with(3, 'muted'));
      assert.true(this.has('permission', 'muted'));
      assert.false(this.has('permission', 'p3'));
      await settled();
      assert.dom().hasText('true');
    },
  );

  test.each(
    'a name written over another is seen at once, in',
    {
      'a short array': [namesUpTo(9)],
      'a tracked one': [trackedArray(namesUpTo(500))],
    },
    async function (assert, [permissions]) {
      await this.signIn({ permissions });
      assert.false(this.has('permission', 'muted'));
      permissions[3] = 'muted';
      assert.true(this.has('permission', 'muted'));
    },
  );

  test('a long plain array loses a name at once, and gains one by the next task', async function (assert) {
    const permissions = namesUpTo(500);
    await this.signIn({ permissions });
    assert.true(this.has('permission', 'p3'));
    permissions[3] = 'other';
    assert.false(this.has('permission', 'p3'));

    assert.true(this.has('permission', 'other'));
    permissions.push('last');
    assert.true(this.has('permission', 'last'));

    assert.false(this.has('permission', 'muted'));
    permissions[4] = 'muted';
    await pause();
    assert.true(this.has('permission', 'muted'));
  });

  test('a plain user who is edited is not remembered', async function (assert) {
    const user = { role: 'admin' };
    await this.signIn(user);
    assert.true(this.has('role', 'admin'));
    user.role = 'reader';
    assert.false(this.has('role', 'admin'));
  });

  test.each(
    'an error names grantsOf for',
    {
      records: () => ({ roles: [{ name: 'admin' }] }),
      'one record': () => ({ role: { name: 'admin' } }),
      'a promise': () => ({ roles: Promise.resolve(['admin']) }),
    },
    async function (assert, user) {
      await this.signIn(user());
      assert.throws(() => this.has('role', 'admin'), /grantsOf/);
      assert.throws(() => this.can.roles, /grantsOf/);
    },
  );

  test("grantsOf gives a user's own names", function (assert) {
    const user = { role: 'a', roles: ['b'], permissions: new Set(['p']) };
    assert.deepEqual(this.can.grantsOf(user, 'roles'), ['b', 'a']);
    assert.deepEqual(this.can.grantsOf(user, 'permissions'), ['p']);
  });

  test('an override serves the signed-in user and a user attribute, in place of the claims', async function (assert) {
    this.override({
      grantsOf: (user, kind) => (kind === 'roles' ? user.groups : []),
    });
    await this.signIn(
      { groups: ['staff'], role: 'admin' },
      { roles: ['claimed'] },
    );

    assert.deepEqual(this.can.roles, ['staff']);
    assert.false(this.has('role', 'admin'));
    assert.true(this.has('role', 'guest', { user: { groups: ['guest'] } }));
    assert.false(this.has('role', 'staff', { user: { groups: [] } }));
    assert.false(this.has('role', 'staff', { user: null }));
  });

  test('an override that is async is an error', async function (assert) {
    this.override({ grantsOf: async () => ['admin'] });
    await this.signIn({ role: 'admin' });
    assert.throws(() => this.has('role', 'admin'), /a promise/);
  });

  test('super.grantsOf leaves the claims to count if the user says nothing', async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        grantsOf(user, kind) {
          return super.grantsOf(user, kind);
        }
      },
    );
    await this.signIn({ roles: [] }, { roles: ['staff'], permissions: ['p'] });
    assert.false(this.has('role', 'staff'));
    assert.true(this.has('permission', 'p'));
  });

  test.each(
    "an app's own grantsOf is left alone, as",
    {
      data: 'mine',
      'a method about something else': (project) => project.grants,
    },
    async function (assert, grantsOf) {
      this.override({ grantsOf });
      await this.signIn({ role: 'admin' });
      assert.true(this.has('role', 'admin'));
    },
  );
});
