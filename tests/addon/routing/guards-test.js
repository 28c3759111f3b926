import Route from '@ember/routing/route';
import Service from '@ember/service';
import { settled } from '@ember/test-helpers';
import { deferred, pause } from 'dummy/tests/helpers/async';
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
import { access, authorize, ForbiddenError } from 'ember-abilities';
import { module, test } from 'qunit';

module('guards', function (hooks) {
  setupRouting(hooks);

  test('with nowhere to redirect to, a ForbiddenError enters the error substate', async function (assert) {
    await this.boot('/secret', {
      as: 'reader',
      routes: { secret: adminsOnly() },
    });
    const error = this.owner.lookup('controller:error').model;

    assert.strictEqual(place(), '/secret error');
    assert.true(error instanceof ForbiddenError);
    assert.propContains(error, {
      status: 403,
      ability: 'area',
      rule: 'canEnter',
      reason: 'Admins only',
    });
    assert.deepEqual(this.traceOf('secret'), []);
  });

  test.each(
    'redirectTo beats forbiddenRoute, but not login',
    { reader: ['reader', '/about about'], guest: ['guest', '/login login'] },
    async function (assert, [as, expected]) {
      await this.boot('/secret', {
        as,
        routes: { secret: adminsOnly({ redirectTo: 'about' }) },
        settings: { forbiddenRoute: 'forbidden' },
      });
      assert.strictEqual(place(), expected);
    },
  );

  test('guard() takes a model, attributes and redirectTo, and tells whether to go on', async function (assert) {
    const doc = class extends LoggingRoute {
      async afterModel(model, transition) {
        assert.step(
          String(
            await this.can.guard(transition, 'edit area', {
              model,
              attributes: { a: 1 },
              redirectTo: 'about',
            }),
          ),
        );
      }
    };
    await this.boot('/docs/reader', { as: 'reader', routes: { doc } });
    this.log.length = 0;
    await this.link('doc', 'other');

    assert.strictEqual(place(), '/about about');
    assert.deepEqual(this.traceOf('doc'), ['doc:beforeModel', 'doc:model']);
    assert.verifySteps(['true', 'false']);
  });

  test("on: 'model' checks the resolved model, before afterModel and redirect", async function (assert) {
    @authorize('edit area', { on: 'model', redirectTo: 'about' })
    class DocRoute extends LoggingRoute {}

    await this.boot('/docs/other/edit', {
      as: 'reader',
      routes: { doc: DocRoute },
    });
    assert.strictEqual(place(), '/about about');
    assert.deepEqual(this.traceOf('doc'), ['doc:beforeModel', 'doc:model']);

    await this.link('doc.edit', { id: 1, owner: 'other' });
    assert.strictEqual(place(), '/about about');
    await this.link('doc.edit', { id: 1, owner: 'reader' });
    assert.strictEqual(place(), '/docs/1/edit doc doc.edit');
  });

  test('someone who is denied after login sees the error at the URL that they asked for', async function (assert) {
    await this.boot('/secret', { routes: { secret: adminsOnly() } });
    await this.session.signIn(dataFor(USERS.reader));
    await settled();
    assert.strictEqual(place(), '/secret error');
  });

  test("a signed-in user on a guests' route goes home", async function (assert) {
    await this.boot('/login', {
      as: 'reader',
      settings: { homeRoute: 'about' },
    });
    assert.strictEqual(place(), '/about about');
    assert.deepEqual(this.traceOf('login'), []);
  });

  test('decorators stack from the top, are inherited, and need no super', async function (assert) {
    const step = (name, result) => ({
      attributes: { answer: () => (assert.step(name), result) },
    });

    @authorize('enter area', step('base', true))
    class Base extends Route {}

    @authorize('enter area', step('top', true))
    @authorize('enter area', step('bottom', false))
    class Middle extends Base {}

    class Secret extends Middle {
      beforeModel = () => assert.step('own hook');
    }

    await this.boot('/secret', { as: 'admin', routes: { secret: Secret } });
    assert.strictEqual(place(), '/secret error');
    assert.verifySteps(['base', 'top', 'bottom']);
  });

  test('a decorator holds through .extend(), and does not leak to the base class', async function (assert) {
    await this.boot('/about', {
      routes: { secret: adminsOnly().extend({ beforeModel() {} }) },
    });
    assert.strictEqual(place(), '/about about');
    await this.link('secret');
    assert.strictEqual(place(), '/login login');
  });

  test('a hook that returns its redirect still redirects', async function (assert) {
    const secret = class extends asking(async () => true) {
      beforeModel() {
        return this.router.transitionTo('about');
      }
    };
    await this.boot('/secret', { as: 'admin', routes: { secret } });
    assert.strictEqual(place(), '/about about');
  });

  test('a synchronous guard does not bring up the loading substate, and a slow one does not leave it stuck', async function (assert) {
    const slowNo = () =>
      new Promise((resolve) => setTimeout(resolve, 20, false));
    const routes = {
      secret: adminsOnly(),
      search: asking(slowNo, { redirectTo: 'about' }),
    };
    await this.boot('/', { as: 'admin', routes, substates: ['loading'] });
    this.log.length = 0;

    await this.link('secret');
    assert.deepEqual(this.traceOf('loading'), []);
    await this.link('search');
    assert.deepEqual(this.traceOf('loading'), ['loading:render']);
    assert.strictEqual(place(), '/about about');
  });

  test.each(
    'a guard that is overtaken does nothing when it ends in',
    {
      no: (answer) => answer.resolve(false),
      yes: (answer) => answer.resolve(true),
      error: (answer) => answer.reject(new Error('late')),
    },
    async function (assert, end) {
      const answer = deferred();
      const doc = asking(() => answer.promise, { on: 'model' });
      await this.boot('/', { routes: { doc } });

      this.router.transitionTo('doc', 1);
      await pause();
      this.router.transitionTo('about');
      end(answer);
      await pause();

      assert.strictEqual(place(), '/about about');
      assert.deepEqual(this.traceOf('doc'), ['doc:beforeModel', 'doc:model']);
      assert.strictEqual(this.session.attemptedTransition, null);
    },
  );

  test('a user who signs out while the model loads does not get the page', async function (assert) {
    const model = deferred();
    const secret = class extends adminsOnly() {
      afterModel() {
        return model.promise;
      }
    };
    await this.boot('/', { as: 'admin', routes: { secret } });
    this.router.transitionTo('secret');
    await pause();
    await this.session.invalidate();
    model.resolve();
    await settled();

    assert.strictEqual(place(), '/login login');
    assert.false(this.log.includes('secret:render'));
  });

  test('a rule that fails goes to the error substate, not to login', async function (assert) {
    await this.boot('/secret', {
      routes: { secret: asking(() => Promise.reject(new Error('offline'))) },
    });
    assert.strictEqual(shownError(), 'offline');
    assert.deepEqual(this.traceOf('secret'), []);
  });

  test('a guard waits for the user, fails with their error, and the next one retries', async function (assert) {
    await this.boot('/about', { routes: { secret: adminsOnly() } });
    const load = deferred();
    this.session.load = () => load.promise;
    this.session.handleAuthentication = () => {};
    await this.session.signIn(dataFor(USERS.admin));

    this.router.transitionTo('secret');
    await pause();
    assert.strictEqual(place(), '/about about');
    load.reject(new Error('offline'));
    await settled();
    assert.strictEqual(shownError(), 'offline');

    this.session.load = (data) => data.user;
    await this.link('secret');
    assert.strictEqual(place(), '/secret secret');
  });

  test("a parent's denial between its children renders outside that parent", async function (assert) {
    let isOpen = true;
    const routes = { admin: asking(() => isOpen) };
    await this.boot('/admin/users', {
      as: 'admin',
      routes,
      substates: ['error', 'admin.error'],
    });
    isOpen = false;
    this.log.length = 0;
    await this.link('admin.reports');

    assert.dom('[data-page=error]').exists();
    assert.dom('[data-page=admin]').doesNotExist();
    assert.deepEqual(this.traceOf('admin'), []);
  });

  test("a parent's async rule runs once on the way to a child", async function (assert) {
    const admin = class extends asking(
      async () => (this.log.push('rule'), true),
    ) {};
    await this.boot('/admin/users', { as: 'admin', routes: { admin } });
    const onTheWay = this.log.slice(
      0,
      this.log.indexOf('admin.users:redirect'),
    );
    assert.deepEqual(
      onTheWay.filter((entry) => entry === 'rule'),
      ['rule'],
    );
  });

  test.each(
    'a redirect that cannot work ends in a clear error',
    {
      'to a route that denies too': [
        () => ({
          secret: adminsOnly({ redirectTo: 'about' }),
          about: adminsOnly({ redirectTo: 'secret' }),
        }),
        'redirected to "about", which denies this user too',
      ],
      'to itself': [
        () => ({ secret: adminsOnly({ redirectTo: 'secret' }) }),
        'redirected to "secret", which denies',
      ],
      'to a route that sends the user back': [
        () => ({
          secret: adminsOnly({ redirectTo: 'about' }),
          about: class extends LoggingRoute {
            beforeModel() {
              this.router.transitionTo('secret');
            }
          },
        }),
        'which denies this user too',
      ],
      'to no route': [
        () => ({ secret: adminsOnly({ redirectTo: 'nowhere' }) }),
        'there is no "nowhere" route',
      ],
    },
    async function (assert, [routes, message]) {
      await this.boot('/secret', { as: 'reader', routes: routes() });
      assert.true(shownError().includes(message), shownError());
      assert.deepEqual(this.traceOf('secret'), []);
    },
  );

  test('an async requireAuthentication is waited for', async function (assert) {
    const { session } = this;
    const original = session.requireAuthentication;
    session.requireAuthentication = async (...args) => (
      await pause(),
      original.apply(session, args)
    );

    await this.boot('/secret', { routes: { secret: adminsOnly() } });
    assert.strictEqual(place(), '/login login');
    assert.deepEqual(this.traceOf('secret'), []);
  });

  test('any service named session will do', async function (assert) {
    this.owner.register(
      'service:session',
      class extends Service {
        currentUser = null;
        setup() {}
      },
    );
    await this.boot('/secret', { routes: { secret: adminsOnly() } });
    assert.strictEqual(place(), '/login login');

    this.session.set('currentUser', USERS.admin);
    await this.link('secret');
    assert.strictEqual(place(), '/secret secret');
  });

  test('recognizeAndLoad() is refused, and goes nowhere', async function (assert) {
    await this.boot('/about', {
      routes: { secret: adminsOnly() },
      substates: [],
    });
    await assert.rejects(
      this.router.recognizeAndLoad('/secret'),
      ForbiddenError,
    );
    await settled();
    assert.strictEqual(place(), '/about about');
    assert.deepEqual(this.traceOf('secret'), []);
  });

  test('a hook called with no transition is still guarded', async function (assert) {
    await this.boot('/about', { routes: { secret: adminsOnly() } });
    assert.throws(
      () => this.owner.lookup('route:secret').beforeModel(),
      ForbiddenError,
    );
  });

  test('bad input is a clear error', async function (assert) {
    assert.throws(() => authorize(), /expected a string/);
    assert.throws(
      () => authorize('enter area', { on: 'afterModel' }),
      /"on" to be "model"/,
    );
    assert.throws(
      () => authorize('enter area', { model: 1 }),
      /has no option "model". Its options: on, modelFor, attributes/,
    );
    assert.throws(
      () => access('private'),
      /"public", "guest" or "authenticated"/,
    );
    assert.throws(() => access('public')(Service), /go on a route class/);
    assert.throws(
      () => this.can.protectRoutes(),
      /needs the hook's transition/,
    );
    await assert.rejects(
      this.can.guard('enter area'),
      /needs the hook's transition/,
    );
    await assert.rejects(
      this.can.guard({ abort() {} }, 'edit area', { owner: 1 }),
      /has no option "owner"/,
    );

    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: routeWith(authorize('entre area')) },
    });
    assert.true(shownError().includes('Did you mean "enter area"'));
  });

  test.each(
    'handleUserError may wait for a transition at boot, to',
    {
      'a public route': ['about', '/about about'],
      'a guarded route': ['search', '/secret error'],
    },
    async function (assert, [target, expected]) {
      assert.timeout(5000);
      this.session.load = () => Promise.reject(new Error('suspended'));
      this.session.handleUserError = async () =>
        void (await this.router.transitionTo(target));

      await this.boot('/secret', {
        as: 'admin',
        routes: { secret: adminsOnly(), search: adminsOnly() },
      });
      assert.strictEqual(place(), expected);
      assert.strictEqual(this.session.loads.length, 1);
    },
  );
});
