import { settled } from '@ember/test-helpers';
import {
  adminsOnly,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { access, authorize } from 'ember-abilities';
import { module, test } from 'qunit';

const open = () => routeWith(access('public'));
const anyone = () =>
  authorize('enter area', { attributes: { answer: () => true } });

module('protectRoutes', function (hooks) {
  setupRouting(hooks);

  const TARGETS = {
    'a plain route': ['/secret', 'secret'],
    'the index route': ['/', 'index'],
    'a route with no file': ['/fileless', 'fileless'],
    'a lazy route': ['/lazy', 'lazy'],
    'a nested route': ['/admin/users', 'admin'],
  };

  test.each(
    'a guest cannot load',
    TARGETS,
    async function (assert, [url, name]) {
      await this.boot(url, { protect: true });
      assert.strictEqual(place(), '/login login');
      assert.deepEqual(this.traceOf(name), []);
    },
  );

  test.each(
    'a guest cannot follow a link to',
    TARGETS,
    async function (assert, [url, name]) {
      await this.boot('/about', { protect: true, routes: { about: open() } });
      this.router.transitionTo(url);
      await settled();
      assert.strictEqual(place(), '/login login');
      assert.deepEqual(this.traceOf(name), []);
    },
  );

  test.each(
    'a signed-in user can load',
    TARGETS,
    async function (assert, [url]) {
      await this.boot(url, { protect: true, as: 'reader' });
      assert.strictEqual(this.router.currentURL, url);
      assert.dom('[data-page=error]').doesNotExist();
    },
  );

  test('a redirect from a public route does not get round it', async function (assert) {
    const old = class extends open() {
      beforeModel() {
        this.router.transitionTo('secret');
      }
    };
    await this.boot('/old', { protect: true, routes: { old } });
    assert.strictEqual(place(), '/login login');
    assert.deepEqual(this.traceOf('secret'), []);
  });

  test.each(
    'a guest, under',
    {
      'a public parent': [() => ({ admin: open() }), true],
      'a public parent, with a rule that passes': [
        () => ({ admin: open(), 'admin.users': routeWith(anyone()) }),
        true,
      ],
      'a public parent, with a rule that fails': [
        () => ({ admin: open(), 'admin.users': adminsOnly() }),
        false,
      ],
      'a public parent, on a route for users': [
        () => ({
          admin: open(),
          'admin.users': routeWith(access('authenticated')),
        }),
        false,
      ],
      'an undecorated parent, on a public route': [
        () => ({ 'admin.users': open() }),
        false,
      ],
      'a rule that passes, but no @access': [
        () => ({ admin: routeWith(anyone()) }),
        false,
      ],
      'a public subclass of a class for users': [
        () => ({ admin: routeWith(access('public'), access('authenticated')) }),
        false,
      ],
    },
    async function (assert, [routes, isAllowed]) {
      await this.boot('/admin/users', { protect: true, routes: routes() });
      assert.strictEqual(
        place(),
        isAllowed ? '/admin/users admin admin.users' : '/login login',
      );
    },
  );

  test('the login and forbidden routes need no decorator', async function (assert) {
    await this.boot('/forbidden', {
      protect: true,
      routes: { login: LoggingRoute },
      settings: { forbiddenRoute: 'forbidden' },
    });
    assert.strictEqual(place(), '/forbidden forbidden');
    this.router.transitionTo('secret');
    await settled();
    assert.strictEqual(place(), '/login login');
  });

  test('a nested login route opens the way to itself, and not to its siblings', async function (assert) {
    await this.boot('/secret', {
      protect: true,
      settings: { loginRoute: 'auth.sign-in' },
    });
    assert.strictEqual(this.router.currentURL, '/auth/sign-in');
    this.router.transitionTo('auth.settings');
    await settled();
    assert.strictEqual(this.router.currentURL, '/auth/sign-in');
  });

  test("a guest sees a public route's error", async function (assert) {
    const about = class extends open() {
      model() {
        throw new Error('broken');
      }
    };
    await this.boot('/about', { protect: true, routes: { about } });
    assert.strictEqual(place(), '/about error');
  });

  test('it survives router.refresh()', async function (assert) {
    await this.boot('/secret', { protect: true, as: 'reader' });
    this.log.length = 0;
    await this.router.refresh();
    assert.deepEqual(this.traceOf('secret'), [
      'secret:beforeModel',
      'secret:model',
      'secret:afterModel',
      'secret:redirect',
    ]);
  });

  test('a nested forbidden route does not open its parents', async function (assert) {
    await this.boot('/admin/users', {
      protect: true,
      settings: { forbiddenRoute: 'admin.users' },
    });
    assert.strictEqual(place(), '/login login');
    assert.deepEqual(this.traceOf('admin'), []);
  });
});
