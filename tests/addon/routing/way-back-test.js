import { settled } from '@ember/test-helpers';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  LoggingRoute,
  place,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';

const OTHER_ADMIN = { id: 'other', role: 'admin' };

const signingOutIn = (hook) =>
  class extends LoggingRoute {
    [hook]() {
      return this.session.invalidate();
    }
  };

module('routing: the way back after signing in', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    // The ephemeral store would drop it.
    this.session.setRedirectTarget = (url) => (this.stored = url);
    this.session.clearRedirectTarget = () => (this.stored = undefined);
  });

  for (const speed of ['fast', 'slow']) {
    test.each(
      `a route is not returned to if it signs out, with a ${speed} server, in`,
      [
        'beforeModel',
        'model',
        'afterModel',
        'redirect',
        'activate',
        'setupController',
      ],
      async function (assert, hook) {
        if (speed === 'slow') this.session.authenticator.invalidate = pause;
        await this.boot('/about', {
          as: 'admin',
          protect: true,
          routes: { bye: signingOutIn(hook) },
        });
        await this.link('bye');
        await pause();
        await pause();
        await settled();
        assert.strictEqual(place(), '/login login');
        assert.strictEqual(this.stored, undefined);

        await this.signIn('admin');
        assert.strictEqual(place(), '/ index');
        assert.true(this.session.isAuthenticated);
      },
    );
  }

  test('nor if it does so on a first load, or as it renders', async function (assert) {
    this.owner.register('helper:sign-out', () => {
      this.session.invalidate();
    });
    await this.boot('/bye', {
      as: 'admin',
      protect: true,
      templates: { bye: hbs`{{(sign-out)}}` },
    });
    assert.strictEqual(place(), '/login login');

    await this.signIn('admin');
    assert.strictEqual(place(), '/ index');
  });

  test('a logout route is not returned to, however late it signs out', async function (assert) {
    await this.boot('/logout', { as: 'admin', protect: true });
    await this.signOut();
    await this.signIn('admin');
    assert.strictEqual(place(), '/ index');
  });

  test('nor if a guest opens it', async function (assert) {
    await this.boot('/logout', {
      protect: true,
      routes: { logout: signingOutIn('beforeModel') },
    });
    assert.strictEqual(this.stored, undefined);
    await this.signIn('admin');
    assert.strictEqual(place(), '/ index');
  });

  test('a page that signs out late is not returned to, if it is the logoutRoute', async function (assert) {
    const settings = { logoutRoute: 'bye' };
    await this.boot('/bye', { as: 'admin', protect: true, settings });
    await this.signOut();
    await this.signIn('admin');
    assert.strictEqual(place(), '/ index');
  });

  test('a session that ends twice leads back twice', async function (assert) {
    await this.boot('/secret', { as: 'admin', protect: true });
    for (let i = 0; i < 2; i++) {
      this.session.fromOtherTab(null);
      await settled();
      await this.signIn('admin');
      assert.strictEqual(place(), '/secret secret');
    }
  });

  test.each(
    'another person does not get a page that was lost',
    {
      'at rest': ({ session }) => session.invalidate(),
      'in another tab': ({ session }) => session.fromOtherTab(null),
      'just before a refresh': ({ session, router }) => {
        session.fromOtherTab(null);
        router.refresh();
      },
      'on the way to the next': ({ session, router }) => {
        router.transitionTo('doc', 8);
        session.fromOtherTab(null);
      },
    },
    async function (assert, signOut) {
      await this.boot('/docs/7', {
        as: 'admin',
        routes: { doc: adminsOnly() },
      });
      await signOut(this);
      await settled();
      assert.strictEqual(place(), '/login login');
      assert.strictEqual(this.stored, undefined, 'other tabs are not told');
      assert.strictEqual(
        this.session.attemptedTransition.intent.url,
        undefined,
      );

      this.log.length = 0;
      await this.signIn(OTHER_ADMIN);
      assert.strictEqual(place(), '/ index');
      assert.deepEqual(this.traceOf('doc'), []);
    },
  );

  test.each(
    'with no key in the session, it waits for a user with',
    {
      'the same id': [USERS.admin, USERS.admin, '/secret secret'],
      'another id': [USERS.admin, OTHER_ADMIN, '/ index'],
      'no id': [{ role: 'admin' }, { role: 'admin' }, '/ index'],
    },
    async function (assert, [first, second, expected]) {
      this.session.load = (data) => pause().then(() => data.user);
      await this.session.remember({ user: first });
      await this.boot('/secret', { routes: { secret: adminsOnly() } });
      await this.signOut();
      await this.session.signIn({ user: second });
      await settled();
      assert.strictEqual(place(), expected);
    },
  );

  test('the same user in another tenant goes home', async function (assert) {
    await this.session.remember(dataFor(USERS.admin, { org_id: 'a' }));
    await this.boot('/secret', { routes: { secret: adminsOnly() } });
    await this.signOut();
    await this.session.signIn(dataFor(USERS.admin, { org_id: 'b' }));
    await settled();
    assert.strictEqual(place(), '/ index');
  });

  test('a page that a guest asks for after a sign-out is for whoever signs in', async function (assert) {
    await this.boot('/secret', { as: 'admin', protect: true });
    await this.signOut();
    await this.link('about');
    assert.strictEqual(this.stored, '/about');
    await this.signIn('reader');
    assert.strictEqual(place(), '/about about');
  });

  test.each(
    'a link with a promised model that',
    {
      arrives: [(doc) => doc.resolve({ id: 7 }), '/docs/7'],
      fails: [(doc) => doc.reject(new Error('401')), undefined],
      'has no id': [(doc) => doc.resolve({ id: null }), undefined],
    },
    async function (assert, [settle, url]) {
      const doc = deferred();
      await this.boot('/about', { routes: { doc: adminsOnly() } });
      await this.link('doc', doc.promise);
      assert.strictEqual(place(), '/login login');

      settle(doc);
      await pause();
      assert.strictEqual(this.stored, url);
      await this.signIn('admin');
      assert.strictEqual(location.pathname, url ?? '/');
    },
  );

  test('a promised model may arrive after the sign-in', async function (assert) {
    const doc = deferred();
    await this.boot('/about', { routes: { doc: adminsOnly() } });
    await this.link('doc', doc.promise);
    await this.session.signIn(dataFor(USERS.admin));
    await pause();

    doc.resolve({ id: 7 });
    await pause();
    await settled();
    assert.strictEqual(place(), '/docs/7 doc doc.index');
    assert.strictEqual(this.stored, undefined);
  });
});
