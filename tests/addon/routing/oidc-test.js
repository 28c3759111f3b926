import Service, { service } from '@ember/service';
import { waitForPromise } from '@ember/test-waiters';
import { atRest, nextTask } from 'dummy/tests/helpers/forms';
import {
  adminsOnly,
  place,
  routeWith,
  setupRouting,
  shownError,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor, UserSession } from 'dummy/tests/helpers/session';
import { access, authorize } from 'ember-abilities';
import { module, test } from 'qunit';

const HOUR = 3_600_000;
const tokenFor = (user, lifetime) =>
  dataFor(user, { expireTime: Date.now() + lifetime });

/**
 * Behaves as the session of ember-simple-auth-oidc does. No timer renews its token: that happens in
 * `requireAuthentication`, through the inner session, and a refusal signs the user out.
 */
class OidcSession extends UserSession {
  renewals = 0;
  /** What the provider gives for the refresh token. */
  renewed = () => tokenFor(USERS.admin, HOUR);

  refreshAuthentication = { perform: () => waitForPromise(this.#renew()) };

  async #renew() {
    await null;
    if (!(this.data.authenticated.expireTime <= Date.now())) return;
    this.renewals++;
    await nextTask();
    await this.session.authenticate('given', this.renewed()).catch(() => {});
  }

  async requireAuthentication(transition, routeOrCallback) {
    await this.refreshAuthentication.perform();
    return super.requireAuthentication(transition, routeOrCallback);
  }

  singleLogout() {
    this.invalidate();
  }

  handleInvalidation() {}
}

module('routing: an OpenID Connect session', function (hooks) {
  setupRouting(hooks);

  const GUARDED = {
    '@access': { routes: { secret: routeWith(access('authenticated')) } },
    '@authorize': { routes: { secret: adminsOnly() } },
    protectRoutes: { protect: true },
  };

  hooks.beforeEach(function () {
    /** Opens /about, where the token then expires. */
    this.expire = async (options) => {
      this.owner.register('service:session', OidcSession);
      await this.session.remember(tokenFor(USERS.admin, HOUR));
      await this.boot('/about', {
        ...options,
        routes: { about: routeWith(access('public')), ...options.routes },
      });
      this.session.refreshToken(tokenFor(USERS.admin, -1));
      await atRest();
    };
  });

  test.each(
    'an expired token is renewed before the model hook, under',
    GUARDED,
    async function (assert, options) {
      await this.expire(options);
      const route = this.owner.lookup('route:secret');
      route.model = () => {
        this.wasFresh = this.session.data.authenticated.expireTime > Date.now();
      };
      await this.link('secret');
      await atRest();
      assert.strictEqual(place(), '/secret secret');
      assert.true(this.wasFresh);
      assert.strictEqual(this.session.renewals, 1);
    },
  );

  test.each(
    'a refused renewal leads to login, under',
    GUARDED,
    async function (assert, options) {
      await this.expire(options);
      this.session.renewed = () => new Error('invalid_grant');
      await this.link('secret');
      await atRest();
      assert.strictEqual(place(), '/login login');
      assert.deepEqual(this.traceOf('secret'), []);
    },
  );

  test('router.refresh() with no network renews nothing, so the page stays', async function (assert) {
    await this.expire({
      routes: { about: routeWith(authorize('enter area', { on: 'model' })) },
    });
    this.owner.lookup('route:about').model = () => ({});
    this.session.renewed = () => new Error('The network is down');
    this.router.refresh();
    await atRest();
    assert.strictEqual(place(), '/about about');
    assert.true(this.session.isAuthenticated);
  });

  test('the rule is asked about the renewed token', async function (assert) {
    await this.expire(GUARDED['@authorize']);
    this.session.renewed = () => tokenFor({ id: 'admin' }, HOUR);
    await this.link('secret');
    await atRest();
    assert.deepEqual(this.traceOf('secret'), []);
    assert.strictEqual(shownError(), 'Admins only');
  });

  test("with a data store injected, another tab's sign-out still does not lead to the provider", async function (assert) {
    this.owner.register('service:store', class extends Service {});
    this.owner.register(
      'service:session',
      class extends OidcSession {
        @service store;
      },
    );
    const { store } = this.session.session;
    await store.persist({
      authenticated: { authenticator: 'given', ...dataFor(USERS.admin) },
    });
    await this.boot('/secret', { protect: true });
    assert.strictEqual(place(), '/secret secret');

    store.trigger('sessionDataUpdated', { authenticated: {} });
    await atRest();
    assert.deepEqual(this.traceOf('login'), []);
    assert.strictEqual(shownError(), 'You need to sign in.');
  });
});
