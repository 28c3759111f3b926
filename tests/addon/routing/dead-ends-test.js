import EmberObject, { action } from '@ember/object';
import { getOwner } from '@ember/owner';
import { settled } from '@ember/test-helpers';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  asking,
  go,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  shownError,
  USERS,
} from 'dummy/tests/helpers/routing';
import { access, authorize, ForbiddenError } from 'ember-abilities';
import { module, test } from 'qunit';

const slowNo = () => new Promise((resolve) => setTimeout(resolve, 20, false));
const open = () => routeWith(access('public'));

module('routing: where a denial ends', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.isAdvised = () =>
      this.logged.some((line) => line.includes('Add an error template'));
  });

  test.each(
    'a denied route does not render while a split destination loads',
    {
      '@authorize': () => routeWith(authorize('edit area', { on: 'model' })),
      'guard()': () =>
        class extends LoggingRoute {
          afterModel(model, transition) {
            return this.can.guard(transition, 'edit area', { model });
          }
        },
    },
    async function (assert, guarded) {
      const chunk = deferred();
      const doc = class extends guarded() {
        activate() {
          this.log.push('doc:activate');
        }
      };
      await this.boot('/about', {
        as: 'reader',
        routes: { doc },
        substates: ['doc.loading'],
        settings: { forbiddenRoute: 'lazy' },
        chunk: () => chunk.promise,
      });

      this.router.transitionTo('doc', 'other');
      await pause();
      assert.strictEqual(place(), '/about about');
      chunk.resolve();
      await settled();

      assert.strictEqual(place(), '/lazy lazy');
      assert.deepEqual(this.traceOf('doc'), ['doc:beforeModel', 'doc:model']);
    },
  );

  test.each(
    'recognizeAndLoad() runs no hook for a guest, and leaves the page alone, for',
    ['secret', 'lazy', 'admin/users'],
    async function (assert, path) {
      await this.boot('/about', { protect: true, routes: { about: open() } });
      await assert.rejects(
        this.router.recognizeAndLoad(`/${path}`),
        ForbiddenError,
      );
      await settled();

      assert.deepEqual(this.traceOf(path.split('/')[0]), []);
      assert.strictEqual(place(), '/about about');
      assert.strictEqual(this.router.currentRoute.name, 'about');
    },
  );

  test('a yes does not pass to another person who arrives while the model loads', async function (assert) {
    const model = deferred();
    const secret = class extends adminsOnly() {
      model = () => model.promise;
    };
    await this.boot('/about', { as: 'admin', routes: { secret } });
    this.router.transitionTo('secret');
    await pause();

    this.session.currentUser = USERS.reader;
    model.resolve();
    await settled();
    assert.strictEqual(shownError(), 'Admins only');
    assert.deepEqual(this.traceOf('secret'), ['secret:beforeModel']);
  });

  test('recognizeAndLoad() loads for a user', async function (assert) {
    await this.boot('/about', { protect: true, as: 'reader' });
    const { parent } = await this.router.recognizeAndLoad('/docs/7');
    assert.strictEqual(parent.attributes.id, '7');
  });

  test("an app's listener that throws does not unguard a transition", async function (assert) {
    await this.boot('/about', { protect: true, routes: { about: open() } });
    const about = this.owner.lookup('route:about');
    about.actions = {
      ...about.actions,
      willTransition() {
        throw new Error('broken');
      },
    };
    await assert.rejects(this.router.transitionTo('secret'), /broken/);
    await settled();
    assert.deepEqual(this.traceOf('secret'), []);
    assert.strictEqual(place(), '/login login');
  });

  test('a route that cannot hold a guard is refused', async function (assert) {
    const secret = class extends EmberObject {
      // eslint-disable-next-line ember/no-private-routing-service -- the router needs it of any route
      _router = getOwner(this).lookup('router:main');
      _setRouteName() {}
      _stashNames() {}
      model = () => assert.step('model');
    };
    await this.boot('/about', {
      protect: true,
      routes: { about: open(), secret },
    });
    await this.link('secret');
    assert.true(shownError().includes('"secret" route needs a guard'));
    assert.verifySteps([]);
  });

  test.each(
    'with no error template, a first load ends at home, after',
    {
      'a no': [() => adminsOnly(), []],
      'a slow no': [() => asking(slowNo), ['loading']],
      'a failure': [() => asking(() => Promise.reject(new Error('x'))), []],
      'a bad redirect': [() => adminsOnly({ redirectTo: 'nowhere' }), []],
    },
    async function (assert, [secret, substates]) {
      await this.boot('/secret', {
        as: 'reader',
        routes: { secret: secret() },
        substates,
      });
      assert.strictEqual(place(), '/ index');
      assert.true(this.isAdvised());
    },
  );

  test('the console names the string that refused, and the page does not', async function (assert) {
    await this.boot('/about', {
      as: 'reader',
      routes: { secret: adminsOnly(), search: adminsOnly() },
      substates: ['search_error'],
    });
    await this.link('secret');
    assert.true(this.logged.join().includes('Admins only ("enter area")'));

    await this.link('search');
    assert.strictEqual(shownError(), 'Admins only');
  });

  test('a guest with no login route and no error template ends at home, and is told of both', async function (assert) {
    await this.boot('/secret', {
      routes: { secret: adminsOnly() },
      settings: { loginRoute: 'nowhere' },
      substates: [],
    });
    assert.strictEqual(place(), '/ index');
    assert.true(this.logged.join().includes('there is no "nowhere" route'));
    assert.true(this.isAdvised());
  });

  test('a link then leaves the user where they were, unless a loading page took over', async function (assert) {
    await this.boot('/about', {
      as: 'reader',
      routes: { secret: adminsOnly(), search: asking(slowNo) },
      substates: ['loading'],
    });
    await this.link('secret');
    assert.strictEqual(place(), '/about about');
    assert.true(this.isAdvised());

    await this.link('search');
    assert.strictEqual(place(), '/ index');
  });

  test('Back then does not leave one page at the URL of another', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
      substates: [],
    });
    await this.link('about');
    this.session.currentUser = USERS.reader;
    await go(-1);
    assert.strictEqual(place(), '/ index');
  });

  test.each(
    'the application still renders if home',
    {
      denies: () => adminsOnly(),
      'sends the user back': () =>
        class extends LoggingRoute {
          beforeModel() {
            this.router.transitionTo('secret');
          }
        },
    },
    async function (assert, index) {
      await this.boot('/secret', {
        as: 'reader',
        routes: { secret: adminsOnly(), index: index() },
        substates: [],
      });
      assert.dom('[data-page]').exists({ count: 1 });
      assert.dom('[data-page=application]').exists();
    },
  );

  test("an app's error action may redirect, and gets no advice", async function (assert) {
    class Secret extends adminsOnly() {
      @action
      error() {
        this.router.transitionTo('about');
      }
    }
    await this.boot('/secret', {
      as: 'reader',
      routes: { secret: Secret },
      substates: [],
    });
    assert.strictEqual(place(), '/about about');
    assert.false(this.isAdvised());
  });

  test.each(
    'a user who opens login, and whom home denies, gets',
    {
      'the error': [{}, {}, '/login error', 'Admins only'],
      forbiddenRoute: [
        {},
        { forbiddenRoute: 'forbidden' },
        '/forbidden forbidden',
      ],
      redirectTo: [{ redirectTo: 'about' }, {}, '/about about'],
    },
    async function (assert, [options, settings, expected, error]) {
      await this.boot('/login', {
        as: 'reader',
        routes: { index: adminsOnly(options) },
        settings,
      });
      assert.deepEqual([place(), shownError()], [expected, error]);
    },
  );

  test("a guest stays on the error of a nested login route's parent", async function (assert) {
    this.owner.register(
      'route:auth.sign-in',
      class extends LoggingRoute {
        model() {
          assert.step('model');
          throw new Error('broken');
        }
      },
    );
    await this.boot('/secret', {
      protect: true,
      settings: { loginRoute: 'auth.sign-in' },
      substates: ['auth.error'],
    });
    assert.strictEqual(shownError(), 'broken');
    assert.verifySteps(['model']);
  });
});
