import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import {
  ADA,
  atRest,
  BOB,
  Form,
  openForm,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import {
  adminsOnly,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  shownError,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor, SimpleAuthSession } from 'dummy/tests/helpers/session';
import { access, CanService } from 'ember-abilities';
import { module, test } from 'qunit';
import { follow, wait } from '../../helpers/pages';

module('session: sessions', function (hooks) {
  setupRouting(hooks);
  const user = ADA;
  const REFRESHES = {
    'omits user_id, beside an unchanged JWT sub': [
      { user_id: 5, tokenData: { sub: '5' } },
      { tokenData: { sub: '5' } },
    ],
    'adds user_id, beside an unchanged JWT sub': [
      { tokenData: { sub: 'auth0|5' } },
      { user_id: 5, tokenData: { sub: 'auth0|5' } },
    ],
    'gives user_id as a string': [{ user_id: 5 }, { user_id: '5' }],
    'omits one copy of the tenant': [
      { sub: 'a', org_id: 7, tokenData: { org_id: '7' } },
      { sub: 'a', tokenData: { org_id: '7' } },
    ],
    'omits the key': [{ user_id: 5 }, {}],
    'gives a null key': [{ user_id: 5 }, { user_id: null }],
    'adds a key': [{}, { sub: 'a' }],
    'omits the tenant': [{ sub: 'a', tid: 't' }, { sub: 'a' }],
    'reorders roles': [
      { sub: 'a', roles: ['a', 'b'] },
      { sub: 'a', roles: ['b', 'a'] },
    ],
  };
  for (const [name, [first, second]] of Object.entries(REFRESHES))
    test(`the form is kept by a token refresh that ${name}`, async function (assert) {
      await openForm(this, 'a guard', () => true, {
        data: { user, token: 1, ...first },
      });
      const isKept = typeDraft();
      this.session.refreshToken({ user, token: 2, ...second });
      await atRest();
      assert.true(isKept());
    });
  for (const [name, happen] of Object.entries({
    'saving a profile': (s) => (s.currentUser = { ...ADA, name: 'A' }),
    'storing a locale': (s) => s.set('data.locale', 'fr'),
    'a step-up sign-in': (s) => s.signIn(dataFor(ADA, { acr: 2 })),
    'two reloads at once': (s) => Promise.all([s.reloadUser(), s.reloadUser()]),
    'a sign-out that the server refuses': (s) => {
      s.authenticator.invalidate = () => Promise.reject(new Error('500'));
      return s.invalidate().catch(() => {});
    },
  }))
    test(`the form is kept through ${name}`, async function (assert) {
      await openForm(this, 'can', async () => true, { protect: true });
      const isKept = typeDraft();
      await happen(this.session);
      await atRest();
      assert.true(isKept());
    });

  const stockLogin = () =>
    class extends LoggingRoute {
      beforeModel() {
        super.beforeModel();
        if (this.log.length < 400) this.session.prohibitAuthentication('index');
      }
    };
  test('a deleted user reaches a login route that calls prohibitAuthentication', async function (assert) {
    this.session.load = () => null;
    await this.boot('/secret', {
      as: 'reader',
      protect: true,
      routes: { login: stockLogin() },
    });
    await atRest();
    assert.strictEqual(
      place(),
      '/login login',
      `${shownError()} ${this.traceOf('login').length}`,
    );
  });
  test('a guest goes through a login route that calls prohibitAuthentication', async function (assert) {
    await this.boot('/secret', {
      protect: true,
      routes: { login: stockLogin() },
    });
    await this.signIn('reader');
    await atRest();
    assert.strictEqual(place(), '/secret secret');
  });
  for (const kind of ['guests', 'plain'])
    test(`signing in after a deleted user leads back, from a ${kind} login route`, async function (assert) {
      this.session.load = ({ user }) => (user.id === 'reader' ? null : user);
      await this.boot('/secret', {
        as: 'reader',
        protect: true,
        routes: kind === 'plain' ? { login: routeWith() } : {},
      });
      assert.strictEqual(place(), '/login login');
      await this.signIn(BOB);
      await atRest();
      assert.strictEqual(place(), '/secret secret');
    });
  test('a 401 for the user right after a sign-in ends on login, and the next one leads back', async function (assert) {
    await this.boot('/secret', { protect: true });
    this.session.load = async () => {
      await wait(5);
      throw { status: 401 };
    };
    this.session.handleUserError = () => this.session.invalidate();
    await this.signIn('reader');
    await atRest();
    assert.strictEqual(place(), '/login login');
    this.session.load = (d) => d.user;
    await this.signIn('reader');
    await atRest();
    assert.strictEqual(place(), '/secret secret');
  });
  test('a wrong password keeps the login form and the way back', async function (assert) {
    await this.boot('/secret', { protect: true, templates: { login: Form } });
    const isKept = typeDraft();
    await this.session.signIn(new Error('no')).catch(() => {});
    await atRest();
    assert.true(isKept());
    await this.signIn('reader');
    await atRest();
    assert.strictEqual(place(), '/secret secret');
  });
  test('the way back outlasts a look at a public page', async function (assert) {
    await this.boot('/secret', {
      protect: true,
      routes: { about: routeWith(access('public')) },
    });
    await this.link('about');
    await this.link('login');
    await this.signIn('reader');
    await atRest();
    assert.strictEqual(place(), '/secret secret');
  });
  test('a logout route works while /me hangs', async function (assert) {
    await this.boot('/secret', {
      as: 'reader',
      protect: true,
      routes: {
        logout: class extends LoggingRoute {
          beforeModel() {
            return this.session.invalidate();
          }
        },
      },
    });
    this.session.load = () => new Promise(() => {});
    this.session.refreshToken(dataFor(USERS.reader, { t: 2 }));
    await wait(10);
    await follow(this.router.transitionTo('logout'));
    await atRest();
    assert.strictEqual(place(), '/login login');
  });
  test("ESA's guide: a current-user service that loads in handleAuthentication leads back", async function (assert) {
    this.owner.register(
      'service:current-user',
      class extends Service {
        @tracked user = null;
      },
    );
    this.owner.register(
      'service:session',
      class extends SimpleAuthSession {
        @service currentUser;
        async handleAuthentication(home) {
          await wait(20);
          this.currentUser.user = USERS.admin;
          super.handleAuthentication(home);
        }
      },
    );
    this.owner.register(
      'service:can',
      class extends CanService {
        @service currentUser;
        @service session;
        get user() {
          return this.session.isAuthenticated ? this.currentUser.user : null;
        }
      },
    );
    await this.boot('/secret', { routes: { secret: adminsOnly() } });
    await this.signIn('admin');
    await wait(60);
    await atRest();
    assert.strictEqual(place(), '/secret secret', shownError());
  });
  test('the second of two quick token swaps loads its own user', async function (assert) {
    this.session.load = (d) =>
      wait(30).then(() => ({
        id: 'ada',
        role: d.token === 'member-space' ? 'member' : 'admin',
      }));
    await openForm(this, 'can', (a) => a.hasRole('admin'), {
      data: { sub: 'ada', token: 'one', workspace_id: 1 },
    });
    this.session.refreshToken({ sub: 'ada', token: 'two', workspace_id: 2 });
    await wait(10);
    this.session.refreshToken({
      sub: 'ada',
      token: 'member-space',
      workspace_id: 3,
    });
    await wait(100);
    await atRest();
    assert.dom('input').doesNotExist();
  });
});
