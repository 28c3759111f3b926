import { render, settled } from '@ember/test-helpers';
import { cached } from '@glimmer/tracking';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred } from 'dummy/tests/helpers/async';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, can, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

class GrantAbility extends Ability {
  canRole = (name) => this.hasRole(name);
  canPermission = (name) => this.hasPermission(name);
  canScope = (name) => this.hasScope(name);
}

const NONE = { roles: [], permissions: [], scopes: [] };

const ISSUERS = {
  'RFC 9068': [
    {
      scope: 'read write',
      roles: ['admin'],
      groups: ['staff'],
      entitlements: ['posts:edit'],
    },
    {
      scopes: ['read', 'write'],
      roles: ['admin'],
      permissions: ['posts:edit'],
    },
  ],
  Keycloak: [
    {
      scope: 'openid',
      realm_access: { roles: ['admin'] },
      resource_access: { blog: { roles: ['staff'] } },
    },
    { scopes: ['openid'], roles: ['admin'] },
  ],
  Auth0: [
    {
      scope: 'openid',
      'https://example.com/roles': ['staff'],
      permissions: ['edit:posts'],
    },
    { scopes: ['openid'], permissions: ['edit:posts'] },
  ],
  Entra: [
    { scp: 'User.Read Mail.Send', roles: ['admin'], groups: ['staff'] },
    { scopes: ['User.Read', 'Mail.Send'], roles: ['admin'] },
  ],
  Okta: [
    { scp: ['openid', 'email'], groups: ['staff'] },
    { scopes: ['openid', 'email'] },
  ],
  Cognito: [
    { scope: 'blog/read', 'cognito:groups': ['staff'] },
    { scopes: ['blog/read'] },
  ],
};

module('roles, permissions and scopes', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/grant': GrantAbility,
    'services/session': RoutelessSession,
  });

  hooks.beforeEach(function () {
    this.signIn = async (data) => {
      await this.session.signIn(data);
      await settled();
    };
    this.grants = () => ({
      roles: this.can.roles,
      permissions: this.can.permissions,
      scopes: this.can.scopes,
    });
    this.has = (kind, name, attributes) =>
      this.can.can(`${kind} grant`, name, attributes);
  });

  test.each(
    'the claims of',
    ISSUERS,
    async function (assert, [claims, expected]) {
      for (const data of [
        claims,
        { tokenData: claims },
        { userinfo: claims },
      ]) {
        await this.signIn(data);
        assert.deepEqual(this.grants(), { ...NONE, ...expected });
        for (const [kind, names] of Object.entries(expected)) {
          assert.true(names.every((name) => this.has(kind.slice(0, -1), name)));
        }
        assert.false(this.has('role', 'staff'));
      }
    },
  );

  test("with 'both', the user's own join the claims, and all go at logout", async function (assert) {
    this.can.grantsFrom = 'both';
    await this.signIn({
      roles: ['a', 'b'],
      user: { role: 'b', roles: new Set(['c']), permissions: ['p'] },
    });
    assert.deepEqual(this.grants(), {
      roles: ['c', 'b', 'a'],
      permissions: ['p'],
      scopes: [],
    });

    await render(
      <template>{{can "role grant" "a"}} {{can "role grant" "c"}}</template>,
    );
    assert.dom().hasText('true true');
    await this.session.invalidate();
    await settled();
    assert.dom().hasText('false false');
  });

  test('claims grant nothing while their user is loading, or has failed to', async function (assert) {
    const load = deferred();
    this.session.load = () => load.promise;
    await this.session.signIn({ roles: ['admin'] });
    assert.false(this.has('role', 'admin'));

    load.reject(new Error('disabled'));
    await settled();
    assert.false(this.has('role', 'admin'));
    assert.deepEqual(this.grants(), NONE);
  });

  test('a refresh that narrows the scope shows at once', async function (assert) {
    await this.signIn({ scope: 'read write' });
    await render(<template>{{can "scope grant" "write"}}</template>);
    assert.dom().hasText('true');
    this.session.refreshToken({ scope: 'read' });
    await settled();
    assert.dom().hasText('false');
  });

  test.each(
    'an odd shape is an error',
    [
      [7],
      [true],
      [{ admin: true }],
      [[['admin']]],
      [[{ name: 'admin' }]],
      [[null, '']],
    ],
    async function (assert, [odd]) {
      for (const [kind, data] of [
        ['role', { user: { role: odd } }],
        ['role', { userinfo: { realm_access: { roles: odd } } }],
        ['permission', { entitlements: odd }],
        ['scope', { scp: odd }],
      ]) {
        await this.signIn(data);
        assert.throws(() => this.has(kind, 'admin'), /must be text/);
        assert.throws(() => this.has(kind, odd), /by its name/);
      }
    },
  );

  test('matching is exact', async function (assert) {
    await this.signIn({
      roles: 'admin editor',
      scope: 'read:all *',
      user: { role: 'superadmin', roles: ['Admin', '*'] },
    });
    assert.false(this.has('role', 'admin'));
    assert.false(this.has('scope', 'read'));
  });

  test.each(
    'permission wildcards',
    [
      ['posts:*', 'posts:edit', true],
      ['posts:*', 'posts:drafts:edit', true],
      ['posts.*', 'posts.edit', true],
      ['*', 'anything', true],
      ['posts:*', 'posts', false],
      ['posts:*', 'posts:', false],
      ['posts:*', 'posts.edit', false],
      ['posts:*', 'postscript:edit', false],
      ['post*', 'posts', false],
      ['*:edit', 'posts:edit', false],
      ['posts:edit', 'posts:*', false],
      ['posts:edit', '*', false],
      ['*', '', false],
    ],
    async function (assert, [granted, asked, expected]) {
      await this.signIn({ permissions: [granted] });
      assert.strictEqual(this.has('permission', asked), expected);
    },
  );

  test('another user has only their own, never the claims', async function (assert) {
    await this.signIn({ roles: ['admin'], scope: 'write', user: { id: 1 } });
    assert.false(this.has('role', 'admin', { user: { id: 2 } }));
    assert.false(this.has('role', 'admin', { user: undefined }));
    assert.false(
      this.has('scope', 'write', { user: this.session.currentUser }),
    );
    assert.true(this.has('role', 'editor', { user: { role: 'editor' } }));

    this.define(
      'owner',
      class extends GrantAbility {
        get user() {
          return { id: 2 };
        }
      },
    );
    assert.false(this.can.can('role owner', 'admin'));
  });

  test('a long list is not read again for each lookup', async function (assert) {
    let reads = 0;
    const names = Array.from({ length: 10_000 }, (_, i) => `thing${i}:edit`);
    const permissions = new Proxy(names, {
      get: (list, key) => (reads++, list[key]),
    });
    this.session.load = () => ({ permissions });
    await this.signIn({});

    assert.true(this.has('permission', 'thing0:edit'));
    reads = 0;
    assert.true(this.has('permission', 'thing9999:edit'));
    assert.false(this.has('permission', 'thing:edit'));
    assert.true(reads < 20, `${reads} reads`);
  });

  test('a long list that is edited in place cannot grant what it has lost', async function (assert) {
    const roles = [...'abcdefghijkl'];
    this.session.load = () => ({ roles });
    await this.signIn({});

    assert.true(this.has('role', 'a'));
    roles[0] = 'z';
    assert.false(this.has('role', 'a'));
    roles.push('y');
    assert.true(this.has('role', 'y'));
  });

  test('an app may replace the lists', async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        permissions = ['posts:*'];

        @cached
        get roles() {
          return [...super.roles, 'staff'];
        }
      },
    );
    await this.signIn({ roles: ['admin'], permissions: ['users:edit'] });
    assert.deepEqual(
      [
        this.has('role', 'admin'),
        this.has('role', 'staff'),
        this.has('permission', 'posts:edit'),
        this.has('permission', 'users:edit'),
      ],
      [true, true, true, false],
    );
  });

  test("claims wait for a user whom the app's own ready() loads", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        user = null;
        async ready() {}
      },
    );
    await this.signIn({ roles: ['admin'] });
    assert.false(this.has('role', 'admin'));
    this.can.user = { id: 1 };
    assert.true(this.has('role', 'admin'));
  });
});
