import { settled } from '@ember/test-helpers';
import { dataFor } from 'dummy/tests/helpers/session';
import {
  adminsOnly,
  go,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { access, authorize } from 'ember-abilities';
import { module, test } from 'qunit';

/** Each way of guarding a route, as a function that makes its class. */
const GUARDS = {
  '@authorize': () => adminsOnly(),
  'guard()': () =>
    class extends LoggingRoute {
      async beforeModel(transition) {
        if (await this.can.guard(transition, 'enter area')) super.beforeModel();
      }
    },
};

const DESTINATIONS = { guest: '/login login', reader: '/forbidden forbidden' };

/**
 * `enter` ends with an attempt at `route`. The ways that begin on the route itself begin as an
 * admin, and move on in the same moment as the user changes, so that it is the guard and not the
 * watcher that has to notice.
 */
const WAYS = {
  'first load with a stored session': {
    route: 'secret',
    arrival: '/secret secret',
    enter: ({ boot }) => boot('/secret'),
  },
  link: {
    route: 'secret',
    arrival: '/secret secret',
    before: '/about about',
    async enter({ boot, link }) {
      await boot('/about');
      await link('secret');
    },
  },
  'link with a model object': {
    route: 'doc',
    arrival: '/docs/7 doc doc.index',
    before: '/about about',
    async enter({ boot, link }) {
      await boot('/about');
      await link('doc', { id: 7 });
    },
  },
  'redirect from another route': {
    route: 'secret',
    arrival: '/secret secret',
    before: '/about about',
    async enter({ boot, link }) {
      await boot('/about');
      await link('old');
    },
  },
  'lazy route, by link': {
    route: 'lazy',
    arrival: '/lazy lazy',
    before: '/about about',
    async enter({ boot, link }) {
      await boot('/about');
      await link('lazy');
    },
  },
  'lazy route, by first load': {
    route: 'lazy',
    arrival: '/lazy lazy',
    enter: ({ boot }) => boot('/lazy'),
  },
  Back: {
    route: 'secret',
    arrival: '/secret secret',
    before: '/about about',
    startsAsAdmin: true,
    async enter({ boot, link, become }) {
      await boot('/about');
      await link('secret');
      await link('index');
      await become();
      await go(-1);
    },
  },
  Forward: {
    route: 'secret',
    arrival: '/secret secret',
    before: '/about about',
    startsAsAdmin: true,
    async enter({ boot, link, become }) {
      await boot('/about');
      await link('secret');
      await go(-1);
      await become();
      await go(1);
    },
  },
  'change of dynamic segment': {
    route: 'doc',
    arrival: '/docs/2 doc doc.index',
    startsAsAdmin: true,
    async enter({ boot, link, become }) {
      await boot('/docs/1');
      become();
      await link('doc', 2);
    },
  },
  'refreshModel query parameter': {
    route: 'search',
    arrival: '/search?q=b search',
    startsAsAdmin: true,
    async enter({ boot, link, become }) {
      await boot('/search?q=a');
      become();
      await link('search', { queryParams: { q: 'b' } });
    },
  },
  'move between children': {
    route: 'admin',
    arrival: '/admin/reports admin admin.reports',
    startsAsAdmin: true,
    needsDecorator: true,
    async enter({ boot, link, become }) {
      await boot('/admin/users');
      become();
      await link('admin.reports');
    },
  },
};

const CASES = {};
for (const [wayName, way] of Object.entries(WAYS)) {
  for (const [guardName, guard] of Object.entries(GUARDS)) {
    if (way.needsDecorator && guardName === 'guard()') continue;
    for (const who of Object.keys(USERS))
      CASES[`${wayName}, ${guardName}, ${who}`] = { way, guard, who };
  }
}
const casesWhere = (isWanted) =>
  Object.fromEntries(
    Object.entries(CASES).filter(([, each]) => isWanted(each)),
  );

async function tryToEnter(context, { way, guard, who }) {
  const routes = {
    [way.route]: class extends guard() {
      queryParams = way.route === 'search' ? { q: { refreshModel: true } } : {};
    },
    old: class extends LoggingRoute {
      beforeModel() {
        this.router.transitionTo('secret');
      }
    },
  };

  await way.enter({
    boot: (url) =>
      context.boot(url, {
        as: way.startsAsAdmin ? 'admin' : who,
        routes,
        settings: { forbiddenRoute: 'forbidden' },
      }),
    link(...target) {
      context.router.transitionTo(...target);
      return settled();
    },
    become() {
      context.log.length = 0;
      if (who !== 'admin')
        context.session.fromOtherTab(USERS[who] && dataFor(USERS[who]));
      return settled();
    },
  });
}

module('ways into a guarded route', function (hooks) {
  setupRouting(hooks);

  test.each(
    'an allowed user arrives',
    casesWhere(({ who }) => who === 'admin'),
    async function (assert, each) {
      await tryToEnter(this, each);
      assert.strictEqual(place(), each.way.arrival);
      assert.true(
        this.traceOf(each.way.route).some((entry) =>
          entry.endsWith(':afterModel'),
        ),
      );
    },
  );

  test.each(
    'a denied one is sent away, and nothing runs or renders',
    casesWhere(({ who }) => who !== 'admin'),
    async function (assert, each) {
      await tryToEnter(this, each);
      assert.strictEqual(place(), DESTINATIONS[each.who]);
      assert.deepEqual(this.traceOf(each.way.route), []);
    },
  );

  test.each(
    'Back is no trap',
    casesWhere(({ who, way }) => who !== 'admin' && way.before),
    async function (assert, each) {
      await tryToEnter(this, each);
      await go(-1);
      assert.strictEqual(place(), each.way.before);
    },
  );

  test.each(
    'a guest signs in and arrives',
    casesWhere(({ who }) => who === 'guest'),
    async function (assert, each) {
      await tryToEnter(this, each);
      await this.session.signIn(dataFor(USERS.admin));
      await settled();
      assert.strictEqual(place(), each.way.arrival);
    },
  );

  test('a denied first load takes no place in the history', async function (assert) {
    history.pushState(null, '', '/about');
    await this.boot('/secret', { routes: { secret: adminsOnly() } });
    await go(-1);
    assert.strictEqual(place(), '/about about');
  });

  test('a link keeps its query and its implied params through login', async function (assert) {
    const routes = {
      doc: routeWith(access('public')),
      'doc.edit': routeWith(authorize('enter area')),
    };
    await this.boot('/docs/7', { routes });
    this.router.transitionTo('doc.edit', { queryParams: { q: 'a&b' } });
    await settled();
    assert.strictEqual(
      this.session.attemptedTransition.intent.url,
      '/docs/7/edit?q=a%26b',
    );

    await this.session.signIn(dataFor(USERS.admin));
    await settled();
    assert.strictEqual(place(), '/docs/7/edit?q=a%26b doc doc.edit');
    await go(-1);
    assert.strictEqual(
      place(),
      '/docs/7 doc doc.index',
      'the login page is gone from the history',
    );
  });
});
