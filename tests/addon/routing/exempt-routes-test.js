import {
  adminsOnly,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  shownError,
} from 'dummy/tests/helpers/routing';
import { access } from 'ember-abilities';
import { module, test } from 'qunit';

function routeMap() {
  this.route('signin', function () {
    this.route('forgot');
    this.route('devices');
  });
  this.route('layout', { path: '/' }, function () {
    this.route('reports');
    this.route('help', function () {
      this.route('topics');
    });
    this.route('doc', { path: '/docs/:doc_id' });
  });
}
const pages = [
  ...['application', 'signin.index', 'signin.forgot', 'signin.devices'],
  ...['layout.index', 'layout.reports', 'layout.help.topics', 'layout.doc'],
];

const sendingTo = (redirectTo) =>
  class extends LoggingRoute {
    async beforeModel(transition) {
      await this.session.setup();
      this.can.protectRoutes(transition, 'enter area', { redirectTo });
    }
  };

module('routing: what protectRoutes leaves open', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.open = (url, as, routes) =>
      this.boot(url, {
        ...{ as, routes, routeMap, pages, protect: true },
        settings: { loginRoute: 'signin' },
      });
  });

  test.each(
    'a denied user, with redirectTo',
    {
      '"/", at a page of the layout': ['/', '/reports', '/'],
      '"/?denied", at a page of the layout': ['/?denied', '/reports', '/'],
      '"/", at its index': ['/', '/', '/'],
      '"/help", at its child': ['/help', '/help/topics', '/help/topics'],
      '"layout.help", at its child': [
        'layout.help',
        '/help/topics',
        '/help/topics',
      ],
    },
    async function (assert, [redirectTo, url, expected]) {
      await this.open(url, 'reader', { application: sendingTo(redirectTo) });
      assert.strictEqual(location.pathname, expected);
      assert.deepEqual(this.traceOf('layout.reports'), []);
    },
  );

  test("a link from the layout's index is denied too", async function (assert) {
    await this.open('/', 'reader', { application: sendingTo('/') });
    await this.link('layout.reports');
    assert.strictEqual(place(), '/ layout.index');
    assert.false(this.can.canVisit('layout.reports'));
  });

  test.each(
    "a guest, at the login route's",
    {
      'public child': ['/signin/forgot', '/signin/forgot signin.forgot'],
      'other child': ['/signin/devices', '/signin signin.index'],
    },
    async function (assert, [url, expected]) {
      await this.open(url, 'guest', {
        'signin.forgot': routeWith(access('public')),
      });
      assert.strictEqual(place(), expected);
      assert.deepEqual(this.traceOf('signin.devices'), []);
    },
  );

  test.each(
    'a redirectTo that needs a model is reported as that, on',
    { 'the first load': '/reports', 'a link': '/' },
    async function (assert, url) {
      await this.open(url, 'reader', {
        'layout.reports': adminsOnly({ redirectTo: 'layout.doc' }),
      });
      if (url === '/') await this.link('layout.reports');
      assert.true(shownError()?.includes('needs a model'), shownError());
    },
  );
});
