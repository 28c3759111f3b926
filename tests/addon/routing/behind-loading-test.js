import { settled } from '@ember/test-helpers';
import { Box } from 'dummy/tests/helpers/app';
import {
  adminsOnly,
  place,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access } from 'ember-abilities';
import { module, test } from 'qunit';

const slowly = () => new Promise((resolve) => setTimeout(resolve, 20));

/** Guards that a refresh of one's own page does not ask. */
const GUARDS = {
  'live: false': [{ live: false }, { id: 1 }],
  'an unsaved edit': [{ modelFor: 'admin' }, { id: 1, isDirty: true }],
};

module('routing: another person, behind a loading page', function (hooks) {
  setupRouting(hooks);

  function routesFor([options, model]) {
    return {
      admin: class extends routeWith(access('authenticated')) {
        model() {
          return slowly().then(() => model);
        }
      },
      'admin.users': adminsOnly(options),
    };
  }

  test.each(
    "does not inherit the last one's yes from a child's guard with",
    GUARDS,
    async function (assert, guard) {
      await this.boot('/admin/users', {
        as: 'admin',
        routes: routesFor(guard),
        substates: ['error', 'loading'],
      });
      assert.strictEqual(place(), '/admin/users admin admin.users');

      this.session.fromOtherTab(dataFor(USERS.reader));
      await slowly().then(settled).then(slowly).then(settled);
      assert.strictEqual(place(), '/admin/users error');
    },
  );

  test('nor does a guest, in an app with its own ready()', async function (assert) {
    const user = new Box(USERS.admin);
    Object.defineProperty(this.can, 'user', { get: () => user.value });
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly({ live: false }) },
      substates: ['error', 'loading'],
      settings: { ready: slowly },
    });
    assert.strictEqual(place(), '/secret secret');

    user.value = null;
    await this.signOut();
    await slowly().then(settled).then(slowly).then(settled);
    assert.strictEqual(place(), '/login login');
  });
});
