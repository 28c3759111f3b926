import { action } from '@ember/object';
import {
  ADA,
  atRest,
  named,
  nextTask,
  openForm,
  GUARDS,
} from 'dummy/tests/helpers/forms';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  asking,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access } from 'ember-abilities';
import { module, test } from 'qunit';

const signingOut = (Base = LoggingRoute) =>
  class extends Base {
    async beforeModel() {
      await this.session.invalidate();
    }
  };

const BAD_LOADS = {
  'fails to load': () => Promise.reject(new Error('The server is down')),
  'no longer exists': () => null,
};
const about = routeWith(access('public'));

module('session: a way out', function (hooks) {
  setupRouting(hooks);

  for (const [what, load] of Object.entries(BAD_LOADS)) {
    test.each(
      `someone whose user ${what} can sign out, under`,
      {
        protectRoutes: { protect: true, routes: { logout: signingOut() } },
        '@access': {
          routes: { logout: signingOut(routeWith(access('authenticated'))) },
        },
      },
      async function (assert, options) {
        this.session.load = load;
        await this.boot('/logout', { as: 'admin', ...options });
        assert.false(this.session.isAuthenticated);
      },
    );

    test(`someone whose user ${what} can sign out by a link`, async function (assert) {
      this.session.load = load;
      await this.boot('/about', {
        as: 'admin',
        protect: true,
        routes: { about, logout: signingOut() },
      });
      await this.link('logout');
      assert.false(this.session.isAuthenticated);
    });

    test.each(
      `someone whose user ${what} may enter`,
      {
        'a login route for guests': ['login', routeWith(access('guest'))],
        'a plain login route': ['login', routeWith()],
        'another route for guests': ['about', routeWith(access('guest'))],
      },
      async function (assert, [name, Route]) {
        this.session.load = load;
        await this.boot(`/${name}`, {
          as: 'admin',
          protect: true,
          routes: { [name]: Route },
        });
        assert.strictEqual(place(), `/${name} ${name}`);
      },
    );
  }

  test.each(
    'signing out does not wait for',
    {
      'a reload of the user': (session) => session.reloadUser(),
      "another tab's user": (session) => session.fromOtherTab(dataFor(ADA)),
    },
    async function (assert, startLoading) {
      await this.boot('/about', {
        as: 'admin',
        protect: true,
        routes: { about, logout: signingOut() },
      });
      const user = deferred();
      this.session.load = () => user.promise;
      startLoading(this.session);
      await pause();
      this.router.transitionTo('logout');
      await pause();
      await pause();
      assert.false(this.session.isAuthenticated);
      user.resolve(ADA);
      await atRest();
    },
  );

  test.each(
    'a user who no longer exists does not pass',
    {
      protectRoutes: { protect: true },
      '@access': { routes: { secret: routeWith(access('authenticated')) } },
    },
    async function (assert, options) {
      this.session.load = () => null;
      await this.boot('/secret', { as: 'admin', ...options });
      assert.deepEqual(this.traceOf('secret'), []);
    },
  );

  test('a user who is deleted loses the page', async function (assert) {
    await this.boot('/secret', { as: 'admin', protect: true });
    this.session.load = () => null;
    await this.session.reloadUser();
    await atRest();
    assert.dom('[data-page=secret]').doesNotExist();
  });
});

const unauthorized = () => Object.assign(new Error('401'), { status: 401 });

/** The ways in which an app's request code signs out on a 401, before it passes the error on. */
const HANDLERS = {
  'and waits for that': (session) => session.invalidate(),
  'and does not wait': (session) => void session.invalidate(),
  'and the token takes a while to revoke': (session) => {
    session.authenticator.invalidate = () => nextTask().then(nextTask);
    // ember-simple-auth throws if two sign-outs overlap.
    session.signingOut ??= session.invalidate();
  },
};

module('session: a 401 ends on the login page', function (hooks) {
  setupRouting(hooks);

  for (const [how, signOut] of Object.entries(HANDLERS)) {
    const refuse = async (session) => {
      await nextTask();
      if (session.isAuthenticated) await signOut(session);
      throw unauthorized();
    };

    const FAILING = {
      'a model hook': () =>
        class extends adminsOnly() {
          model() {
            return refuse(this.session);
          }
        },
      "a guard's rule": (session) => asking(() => refuse(session)),
    };

    for (const [what, routeFor] of Object.entries(FAILING)) {
      test.each(
        `${what} signs out ${how}, on`,
        named(['the first load', 'a link']),
        async function (assert, way) {
          await this.boot(way === 'a link' ? '/about' : '/secret', {
            as: 'admin',
            protect: true,
            routes: { about, secret: routeFor(this.session) },
          });
          if (way === 'a link') this.router.transitionTo('secret');
          await atRest();
          await atRest();
          assert.false(this.session.isAuthenticated);
          assert.strictEqual(place(), '/login login');
        },
      );
    }

    test(`handleUserError signs out ${how}`, async function (assert) {
      this.session.load = () => Promise.reject(unauthorized());
      this.session.handleUserError = () => signOut(this.session);
      await this.boot('/secret', { as: 'admin', protect: true });
      await atRest();
      assert.false(this.session.isAuthenticated);
      assert.strictEqual(place(), '/login login');
    });

    test.each(
      `a rule that is asked again signs out ${how}, under`,
      named(GUARDS),
      async function (assert, reader) {
        let rule = async () => true;
        await openForm(this, reader, () => rule(), { protect: true });
        rule = () => refuse(this.session);
        this.can.refresh();
        await atRest();
        await atRest();
        assert.false(this.session.isAuthenticated);
        assert.strictEqual(place(), '/login login');
      },
    );
  }

  test("a route's error action signs out", async function (assert) {
    class Secret extends LoggingRoute {
      model() {
        throw unauthorized();
      }

      @action
      error() {
        this.session.invalidate();
        return true;
      }
    }
    await this.boot('/secret', {
      as: 'admin',
      protect: true,
      routes: { secret: Secret },
    });
    await atRest();
    assert.strictEqual(place(), '/login login');
  });

  test('signing out on the error page of a denied route', async function (assert) {
    await this.boot('/secret', { routes: { secret: adminsOnly() } });
    await this.signIn(USERS.reader);
    assert.dom('[data-page=error]').exists();
    await this.signOut();
    await atRest();
    assert.strictEqual(place(), '/login login');
  });
});
