import { settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  go,
  place,
  routeWith,
  setupRouting,
  shownError,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { authorize, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

const settings = { forbiddenRoute: 'forbidden' };

module('losing a route', function (hooks) {
  setupRouting(hooks);

  test('signing out leads to login, and signing in leads back', async function (assert) {
    await this.boot('/docs/7/edit?q=x', {
      as: 'admin',
      routes: { doc: adminsOnly() },
    });
    this.log.length = 0;
    await this.session.invalidate();
    await settled();
    assert.strictEqual(place(), '/login login');
    assert.deepEqual(this.traceOf('doc'), []);

    await this.session.signIn(dataFor(USERS.admin));
    await settled();
    assert.strictEqual(place(), '/docs/7/edit?q=x doc doc.edit');
  });

  test('a route that is only protected is left too', async function (assert) {
    await this.boot('/fileless', { as: 'reader', protect: true });
    this.session.fromOtherTab(null);
    await settled();
    assert.strictEqual(place(), '/login login');
  });

  test('a lost role replaces the page in the history', async function (assert) {
    await this.boot('/about', {
      as: 'admin',
      routes: { admin: adminsOnly() },
      settings,
    });
    await this.router.transitionTo('admin.users');
    this.session.load = () => USERS.reader;
    await this.session.reloadUser();
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');

    await go(-1);
    assert.strictEqual(place(), '/about about');
  });

  test('with no forbidden route, the error substate shows, outside the lost parent', async function (assert) {
    await this.boot('/admin/users', {
      as: 'admin',
      routes: { admin: adminsOnly() },
      substates: ['error', 'admin.error'],
    });
    this.session.fromOtherTab(dataFor(USERS.reader));
    await pause();
    await settled();
    assert.strictEqual(place(), '/admin/users error');
    assert.strictEqual(shownError(), 'Admins only');
  });

  test('with no error substate either, the user goes home', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
      substates: [],
    });
    this.session.currentUser = USERS.reader;
    await settled();
    assert.strictEqual(place(), '/ index');
  });

  test('a change in the model counts', async function (assert) {
    const model = new (class {
      id = 1;
      @tracked owner = 'reader';
    })();
    await this.boot('/', {
      as: 'reader',
      routes: { doc: routeWith(authorize('edit area', { on: 'model' })) },
      settings,
    });
    await this.router.transitionTo('doc.edit', model);
    await settled();
    assert.strictEqual(place(), '/docs/1/edit doc doc.edit');

    model.owner = 'other';
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a pending rule moves nobody, and its no does', async function (assert) {
    const answer = new Box(Promise.resolve(true));
    await this.boot('/secret', {
      as: 'admin',
      routes: {
        secret: adminsOnly({ attributes: { answer: () => answer.value } }),
      },
      settings,
    });

    const [older, newer] = [deferred(), deferred()];
    answer.value = older.promise;
    await pause();
    answer.value = newer.promise;
    await pause();
    older.resolve(false);
    await pause();
    assert.strictEqual(place(), '/secret secret');

    newer.resolve(false);
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a user who is still loading is not moved, and stays if allowed', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
      settings,
    });
    const load = deferred();
    this.session.load = () => load.promise;
    this.log.length = 0;

    this.session.fromOtherTab({ sub: 'second admin' });
    await pause();
    assert.strictEqual(this.can.user, null);
    load.resolve({ role: 'admin' });
    await settled();

    assert.strictEqual(place(), '/secret secret');
    assert.true(this.log.includes('secret:model'), 'with a model of their own');
  });

  test("nor is one whom the app's own ready() is loading", async function (assert) {
    let loading;
    this.owner.register(
      'service:can',
      class extends CanService {
        @tracked user = USERS.admin;
        ready() {
          return loading?.promise;
        }
      },
    );
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
      settings,
    });

    loading = deferred();
    this.can.user = null;
    await pause();
    assert.strictEqual(place(), '/secret secret');

    loading.resolve();
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a new user who fails to load gets the error, and no retry loop', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
      settings,
    });
    this.session.load = () => Promise.reject(new Error('offline'));
    this.session.fromOtherTab({ sub: 'other' });
    await pause();
    await settled();

    assert.strictEqual(place(), '/secret error');
    assert.strictEqual(shownError(), 'offline');
    assert.strictEqual(this.session.loads.length, 3, 'the guard tries once');
  });

  test('a failed reload after a token refresh moves nobody', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
      settings,
    });
    this.session.load = () => Promise.reject(new Error('offline'));
    this.session.refreshToken(dataFor(USERS.admin, { token: 2 }));
    await settled();
    assert.strictEqual(place(), '/secret secret');
  });

  test("signing in elsewhere moves a user off a guests' route", async function (assert) {
    await this.boot('/login');
    this.session.handleAuthentication = () => {};
    this.session.fromOtherTab(dataFor(USERS.reader));
    await pause();
    await settled();
    assert.strictEqual(place(), '/ index');
  });

  test('a public page stays, and so does one that was left in time', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
    });
    await this.router.transitionTo('about');
    await this.session.invalidate();
    await settled();
    assert.strictEqual(place(), '/about about');
  });

  test('an app that aborts every transition does not set off a loop', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
    });
    let aborts = 0;
    this.router.on(
      'routeWillChange',
      (transition) => transition.isAborted || (aborts++, transition.abort()),
    );
    await this.session.invalidate();
    await settled();
    await pause();
    assert.strictEqual(aborts, 1);
  });

  test("a provider's logout page is not overtaken by a trip to login", async function (assert) {
    this.session.singleLogout = () => this.session.invalidate();
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
    });
    await this.session.singleLogout();
    await settled();
    assert.strictEqual(place(), '/secret', 'hidden, and not left');

    this.router.transitionTo('about');
    await settled();
    this.router.transitionTo('secret');
    await settled();
    assert.strictEqual(place(), '/login login');
  });
});
