import { logsAbout } from 'dummy/tests/helpers/forms';
import {
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { access, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

function routeMap() {
  for (const name of ['login', 'logout', 'bye', 'denied']) this.route(name);
  this.route('equipment', function () {
    this.route('sign-out', function () {
      this.route('history');
    });
  });
}
const pages = [
  ...['application', 'index', 'login', 'logout', 'bye', 'denied'],
  ...['equipment.sign-out.index', 'equipment.sign-out.history'],
];

class Application extends LoggingRoute {
  async beforeModel(transition) {
    await this.session.setup();
    this.can.protectRoutes(transition, 'enter area', { redirectTo: 'denied' });
  }
}

module('session: logoutRoute', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.open = (url, options) =>
      this.boot(url, {
        ...{ as: 'reader', routeMap, pages },
        ...options,
        routes: { application: Application, ...options?.routes },
      });
  });

  test.each(
    'the rules of protectRoutes, for a denied user at',
    {
      'a route named logout': ['/logout', undefined, '/logout'],
      'a nested one': ['/equipment/sign-out', undefined, '/denied'],
      'its child': ['/equipment/sign-out/history', undefined, '/denied'],
      'the route that is set': ['/bye', 'bye', '/bye'],
      'logout, if another is set': ['/logout', 'bye', '/denied'],
      'a nested one, if another is set': [
        '/equipment/sign-out',
        'bye',
        '/denied',
      ],
      'a child of the one that is set': [
        '/equipment/sign-out/history',
        'equipment.sign-out',
        '/denied',
      ],
    },
    async function (assert, [url, logoutRoute, expected]) {
      await this.open(url, { settings: { logoutRoute } });
      assert.strictEqual(location.pathname, expected);
    },
  );

  test.each(
    'it opens no guard to a guest, with',
    {
      'the stock service': class extends CanService {},
      "the app's own ready()": class extends CanService {
        async ready() {}
      },
    },
    async function (assert, Service) {
      this.owner.register('service:can', Service);
      await this.open('/logout', {
        as: 'guest',
        routes: { logout: routeWith(access('authenticated')) },
      });
      assert.strictEqual(place(), '/login login');
      assert.deepEqual(this.traceOf('logout'), []);
    },
  );

  test('the route that is set does not wait for the user', async function (assert) {
    let finish;
    this.session.load = () => new Promise((resolve) => (finish = resolve));
    class Bye extends LoggingRoute {
      beforeModel() {
        return this.session.invalidate();
      }
    }
    await this.open('/bye', {
      settings: { logoutRoute: 'bye' },
      routes: { bye: Bye },
    });
    assert.false(this.session.isAuthenticated);
    finish?.(null);
  });

  test.each(
    'development warns of a setting that is',
    { 'a URL': '/bye', misspelt: 'byee' },
    async function (assert, logoutRoute) {
      await this.open('/', { settings: { logoutRoute } });
      assert.strictEqual(logsAbout(this, /no route has that name/).length, 1);
    },
  );
});
