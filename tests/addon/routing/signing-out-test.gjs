/* eslint-disable ember/no-private-routing-service -- to take members of it away */

import { find, settled } from '@ember/test-helpers';
import { wait } from 'dummy/tests/helpers/pages';
import { ADA, atRest, BOB } from 'dummy/tests/helpers/forms';
import {
  adminsOnly,
  asking,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  shownError,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access } from 'ember-abilities';
import { module, test } from 'qunit';

const KEY = 'stored-redirectTarget-lost';
const LOST = '{"url":"/secret","owner":{"key":"\\"admin\\"[[],[],[],[]]"}}';

/** What a browser does at `location.replace()`, before the next page arrives. */
const beginUnload = () => dispatchEvent(new Event('beforeunload'));

module('routing: signing out', function (hooks) {
  setupRouting(hooks);
  hooks.beforeEach(function () {
    this.session.store.key = 'stored';
  });
  hooks.afterEach(() => {
    sessionStorage.removeItem(KEY);
    sessionStorage.removeItem('stored-redirectTarget');
  });

  class Logout extends LoggingRoute {
    beforeModel() {
      super.beforeModel();
      return this.session.invalidate();
    }
  }

  for (const [guard, routeFor] of Object.entries({
    'a rule': adminsOnly,
    'an async rule': () => asking(() => wait(5).then(() => true)),
  })) {
    test.each(
      `under ${guard}, the page is hidden and the login route is not entered if the app leaves`,
      {
        'in handleInvalidation': ({ session }) => {
          session.handleInvalidation = beginUnload;
          return session.invalidate();
        },
        'before it signs out': ({ session }) => (
          beginUnload(),
          session.invalidate()
        ),
        'after it': ({ session }) => session.invalidate().then(beginUnload),
        'by a logout route': ({ session, router }) => {
          session.handleInvalidation = beginUnload;
          router.transitionTo('logout');
        },
      },
      async function (assert, signOut) {
        await this.boot('/secret', {
          as: 'admin',
          protect: true,
          routes: { secret: routeFor(), logout: Logout },
        });
        await signOut(this);
        await atRest();
        assert.false(this.session.isAuthenticated);
        assert.dom('[data-page=secret]').doesNotExist();
        assert.deepEqual(this.traceOf('login'), []);
        // A logout route is what they lost, and it is never returned to.
        const isLost = sessionStorage.getItem(KEY) === LOST;
        assert.strictEqual(isLost, this.traceOf('logout').length === 0);
      },
    );
  }

  test('a download just before does not keep a denied user on the page', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
    });
    beginUnload();
    this.session.currentUser = { id: 'admin' };
    await atRest();
    assert.strictEqual(shownError(), 'Admins only');
  });

  test('a session that expires on one page, again and again, leads back each time', async function (assert) {
    await this.boot('/secret', { as: 'admin', protect: true });
    for (let i = 0; i < 3; i++) {
      await this.signOut();
      await this.signIn('admin');
      assert.strictEqual(place(), '/secret secret');
    }
  });

  test('so does one that a 401 ends during a refresh', async function (assert) {
    await this.boot('/secret', { as: 'admin', protect: true });
    const route = this.owner.lookup('route:secret');
    route.model = () => this.session.invalidate();
    this.router.refresh().catch(() => {});
    await atRest();
    delete route.model;
    await this.signIn('admin');
    assert.strictEqual(place(), '/secret secret');
  });

  test('so does one that two 401s end', async function (assert) {
    await this.boot('/secret', { as: 'admin', protect: true });
    await this.signOut();
    await this.signOut();
    await this.signIn('admin');
    assert.strictEqual(place(), '/secret secret');
  });

  const index = routeWith(access('public'));
  class ToAbout extends index {
    beforeModel() {
      this.router.replaceWith('about');
    }
  }

  test.each(
    'after a reload at /, signing in leads to the lost page if that is',
    { protected: {}, public: { index }, 'a redirect': { index: ToAbout } },
    async function (assert, routes) {
      sessionStorage.setItem(KEY, LOST);
      await this.boot('/', { protect: true, routes });
      await this.link('login');
      await this.signIn('admin');
      assert.strictEqual(place(), '/secret secret');
    },
  );

  test("an app that stays where it is after another person's sign-in is not sent home", async function (assert) {
    sessionStorage.setItem(KEY, LOST);
    await this.boot('/about', { protect: true, routes: { about: index } });
    await this.session.signIn(dataFor(USERS.reader));
    await this.link('about');
    await atRest();
    assert.strictEqual(place(), '/about about');
  });

  test('a guest who opens another page gets that one', async function (assert) {
    sessionStorage.setItem(KEY, LOST);
    await this.boot('/about', { protect: true });
    await this.signIn('admin');
    assert.strictEqual(place(), '/about about');
  });

  test.each(
    'a stored page is returned to by an owner whose key',
    {
      'has turned from a number to text': ['7', { user_id: '7', user: {} }],
      "was their id, beside Django's user_id": [
        '\\"ada\\"',
        { tokenData: { user_id: 7 }, user: ADA },
      ],
    },
    async function (assert, [key, data]) {
      sessionStorage.setItem(KEY, LOST.replace('\\"admin\\"', key));
      await this.boot('/login', { protect: true });
      await this.session.signIn(data);
      await settled();
      assert.strictEqual(place(), '/secret secret');
    },
  );

  test.each(
    'a stored page is ignored if it has',
    {
      'no owner': '{"url":"/secret"}',
      'a number as its URL': LOST.replace('"/secret"', '5'),
      'another site as its URL': LOST.replace('/secret', '//example.com'),
      'a URL that the app no longer has': LOST.replace('/secret', '/gone'),
      'no JSON': '{',
      'no object': '"text"',
    },
    async function (assert, text) {
      sessionStorage.setItem(KEY, text);
      await this.boot('/login', { protect: true });
      await this.signIn('admin');
      assert.strictEqual(place(), '/ index');
    },
  );

  test('storage that throws keeps nobody from the login page', async function (assert) {
    const { getItem, setItem, removeItem } = Storage.prototype;
    const refuse = () => {
      throw new Error('Storage is blocked.');
    };
    await this.boot('/secret', { as: 'admin', protect: true });
    Object.assign(Storage.prototype, {
      getItem: refuse,
      setItem: refuse,
      removeItem: refuse,
    });
    try {
      await this.signOut();
      assert.strictEqual(place(), '/login login');
      await this.link('about');
      assert.strictEqual(place(), '/login login');
    } finally {
      Object.assign(Storage.prototype, { getItem, setItem, removeItem });
    }
  });

  test.each(
    'a sign-in by a route that finds no user ends on',
    {
      'the error page': [{}, '/secret error'],
      'the forbidden route': [
        { forbiddenRoute: 'forbidden' },
        '/forbidden forbidden',
      ],
    },
    async function (assert, [settings, expected]) {
      let trips = 0;
      class Login extends LoggingRoute {
        async afterModel() {
          if (++trips < 5) await this.session.signIn(dataFor(USERS.admin));
        }
      }
      this.session.load = () => null;
      await this.boot('/secret', {
        protect: true,
        settings,
        routes: { login: Login },
      });
      await atRest();
      assert.strictEqual(trips, 1);
      assert.strictEqual(place(), expected);
      assert.strictEqual(
        this.can.lastDenial.reason,
        'You have no account here.',
      );
    },
  );
});

module("routing: Ember's private API", function (hooks) {
  setupRouting(hooks);

  /** Has `change` edit the router before the first guard runs. */
  const changing = (change) =>
    class extends LoggingRoute {
      async beforeModel(transition) {
        await this.session.setup();
        change(this._router);
        this.can.protectRoutes(transition);
      }
    };

  test('a page is hidden with no router._toplevelView', async function (assert) {
    const application = changing((router) => {
      // Only Ember's own method may see it.
      const setOutlets = router._setOutlets;
      let view = null;
      delete router._toplevelView;
      router._setOutlets = () => {
        router._toplevelView = view;
        setOutlets.call(router);
        view = router._toplevelView;
        delete router._toplevelView;
      };
      this.restore = () => (router._toplevelView = view);
    });
    await this.boot('/secret', { as: 'admin', routes: { application } });
    this.session.load = ({ user }) => wait(50).then(() => user);
    this.session.fromOtherTab(dataFor(BOB));
    await wait(10);
    assert.strictEqual(find('[data-page=secret]'), null);
    await atRest();
    this.restore();
  });

  test('routing refuses to start without a member that it needs', async function (assert) {
    const application = changing(({ _routerMicrolib }) => {
      _routerMicrolib.generateNewState = undefined;
    });
    await this.boot('/secret', { as: 'admin', routes: { application } });
    assert.deepEqual(this.traceOf('secret'), []);
    assert.true(
      this.logged.some((line) => /generateNewState, which Ember \d/.test(line)),
    );
  });
});
