import Service from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  dataFor,
  RoutelessSession,
  SimpleAuthSession,
} from 'dummy/tests/helpers/session';
import { Ability, can, withCurrentUser } from 'ember-abilities';
import {
  authenticateSession,
  invalidateSession,
} from 'ember-simple-auth/test-support';
import { module, test } from 'qunit';

const author = { id: 'author' };
const reader = { id: 'reader' };

module('withCurrentUser', function (hooks) {
  setupRenderingApp(hooks, { 'services/session': RoutelessSession });

  hooks.beforeEach(function () {
    this.shown = () => this.session.currentUser?.id ?? null;
    /** Makes the next loads wait for the test. */
    this.holdLoad = () => {
      const load = deferred();
      this.session.load = () => load.promise;
      return load;
    };
    this.signedIn = async (data = dataFor(author)) => {
      await this.session.setup();
      await this.session.signIn(data);
      await settled();
    };
  });

  test('setup() waits for the user of a stored session, and may be called twice', async function (assert) {
    this.session.handleInvalidation = () => assert.step('invalidated');
    await this.session.remember(dataFor(author));
    this.session.load = (data) =>
      new Promise((resolve) => setTimeout(resolve, 20, data.user));

    await Promise.all([this.session.setup(), this.session.setup()]);
    assert.strictEqual(this.shown(), 'author');
    await this.session.setup();
    assert.strictEqual(this.session.loads.length, 1);

    await this.session.invalidate();
    assert.verifySteps(['invalidated']);
  });

  test('ready() waits for a restore that is under way', async function (assert) {
    await this.session.remember(dataFor(author));
    this.session.setup();
    await this.can.ready();
    assert.strictEqual(this.shown(), 'author');
  });

  test('a guest loads nothing', async function (assert) {
    await this.session.setup();
    await this.session.reloadUser();
    assert.deepEqual(this.session.loads, []);
    assert.deepEqual(
      [
        this.session.currentUser,
        this.session.isLoadingUser,
        this.session.userError,
      ],
      [null, false, null],
    );
  });

  test.each(
    'a login loads the user once',
    ['signIn', 'fromOtherTab'],
    async function (assert, login) {
      const { session } = this;
      await session.setup();
      await render(
        <template>
          {{session.currentUser.id}}/{{session.isLoadingUser}}
        </template>,
      );
      const load = this.holdLoad();

      session[login](dataFor(author));
      await pause();
      assert.dom().hasText('/true');
      const ready = this.can.ready().then(this.shown);

      load.resolve(author);
      assert.strictEqual(await ready, 'author');
      await settled();
      assert.dom().hasText('author/false');
      assert.strictEqual(session.loads.length, 1);
    },
  );

  test("it follows ember-simple-auth's test helpers, which skip setup()", async function (assert) {
    await authenticateSession(dataFor(author));
    assert.strictEqual(this.shown(), 'author');
    await invalidateSession();
    assert.strictEqual(this.shown(), null);
  });

  const LOGOUTS = {
    invalidate: (session) => session.invalidate(),
    'another tab': (session) => session.fromOtherTab(null),
    'an expired token': (session) =>
      session.authenticator.trigger('sessionDataInvalidated'),
    'a failed login': (session) =>
      session.signIn(new Error('wrong password')).catch(() => {}),
  };

  test.each(
    'the user goes at once on logout by',
    LOGOUTS,
    async function (assert, logOut) {
      await this.signedIn();
      const pending = logOut(this.session);
      if (pending instanceof Promise) await pending;
      assert.strictEqual(this.shown(), null);
    },
  );

  test.each(
    'a load in flight is dropped on logout by',
    LOGOUTS,
    async function (assert, logOut) {
      await this.session.setup();
      const load = this.holdLoad();
      await this.session.signIn(dataFor(author));
      const ready = this.can.ready();

      await logOut(this.session);
      await ready;
      await settled();
      load.resolve(author);
      await pause();
      assert.deepEqual(
        [this.shown(), this.session.isLoadingUser],
        [null, false],
      );
    },
  );

  test.each(
    'another user drops the old one at once, by',
    {
      user_id: (id) => ({ user_id: id }),
      userId: (id) => ({ userId: id }),
      sub: (id) => ({ sub: id }),
      'userinfo.sub': (id) => ({ userinfo: { sub: id } }),
      'tokenData.sub': (id) => ({ tokenData: { sub: id } }),
    },
    async function (assert, keyed) {
      await this.signedIn({ ...keyed(0), user: author });
      const load = this.holdLoad();

      this.session.refreshToken(keyed(1));
      assert.strictEqual(this.shown(), null);
      load.resolve(reader);
      await settled();
      assert.strictEqual(this.shown(), 'reader');
    },
  );

  test('userKey can be overridden', async function (assert) {
    this.session.userKey = (data) => data.user.id;
    await this.signedIn({ user: author });
    this.session.refreshToken({ user: reader });
    assert.strictEqual(this.shown(), null);
    await settled();
  });

  test('a userKey that throws leaves no user, and is the userError', async function (assert) {
    this.session.userKey = (data) => data.user.id;
    await this.signedIn({ user: author });
    await this.session.signIn({});
    assert.deepEqual([this.shown(), this.shown()], [null, null]);
    await settled();
    assert.true(this.session.userError instanceof TypeError);
  });

  test('with no key, a second login is still another user', async function (assert) {
    await this.signedIn({ token: 1, user: author });
    const load = this.holdLoad();
    await this.session.signIn({ token: 2 });
    assert.strictEqual(this.shown(), null);
    load.resolve(reader);
  });

  test("an older load that ends last does not replace a newer user's", async function (assert) {
    await this.session.setup();
    const older = this.holdLoad();
    await this.session.signIn(dataFor(author));
    await pause();

    this.session.load = (data) => data.user;
    this.session.fromOtherTab(dataFor(reader));
    await pause();
    older.resolve(author);
    await pause();
    assert.strictEqual(this.shown(), 'reader');
  });

  test('an older reload that ends last does not bring back a lost role', async function (assert) {
    await this.signedIn();
    const older = this.holdLoad();
    this.session.reloadUser();
    await pause();

    this.session.load = () => ({ id: 'demoted' });
    await this.session.reloadUser();
    older.resolve({ id: 'admin' });
    await pause();
    assert.strictEqual(this.shown(), 'demoted');
  });

  test.each(
    'a token refresh reloads with no flicker',
    { keyed: { sub: 1 }, keyless: {} },
    async function (assert, key) {
      const { session } = this;
      await this.signedIn({ ...key, token: 1, user: author });
      await render(
        <template>
          {{#if session.currentUser}}<input aria-label="title" />{{/if}}
        </template>,
      );
      const field = this.element.querySelector('input');
      const load = this.holdLoad();

      session.refreshToken({ ...key, token: 2 });
      await pause();
      assert.deepEqual([this.shown(), session.isLoadingUser], ['author', true]);

      load.resolve({ ...author, name: 'Renamed' });
      await settled();
      assert.strictEqual(session.currentUser.name, 'Renamed');
      assert.strictEqual(this.element.querySelector('input'), field);
    },
  );

  test('equal data, in any order, loads nothing', async function (assert) {
    await this.signedIn({ a: 1, user: author, b: { c: 2, d: 3 } });
    this.session.set('data.locale', 'de');
    await settled();
    this.session.fromOtherTab({ b: { d: 3, c: 2 }, user: author, a: 1 });
    await pause();
    assert.strictEqual(this.session.loads.length, 1);
  });

  test('a failed first load leaves no user, fails who waits, and is retried by the next', async function (assert) {
    const error = new Error('offline');
    await this.session.setup();
    const load = this.holdLoad();
    await this.session.signIn(dataFor(author));
    const waiting = this.can.ready();

    load.reject(error);
    await assert.rejects(waiting, error);
    assert.deepEqual(
      [this.shown(), this.session.userError, this.session.isLoadingUser],
      [null, error, false],
    );
    await pause();
    assert.strictEqual(this.session.loads.length, 1);

    this.session.load = (data) => data.user;
    await this.can.ready();
    assert.deepEqual([this.shown(), this.session.userError], ['author', null]);
  });

  test('setup() survives a failed load, so that public pages still show', async function (assert) {
    await this.session.remember(dataFor(author));
    this.session.load = () => Promise.reject(new Error('offline'));
    await this.session.setup();
    assert.strictEqual(this.session.userError.message, 'offline');
  });

  test('a failed reload keeps the user, and the error goes with the session', async function (assert) {
    await this.signedIn();
    this.session.load = () => Promise.reject(new Error('offline'));
    const reload = this.session.reloadUser();
    assert.true(this.session.isLoadingUser);
    await reload;
    assert.deepEqual(
      [this.shown(), this.session.userError.message],
      ['author', 'offline'],
    );

    await this.session.invalidate();
    assert.strictEqual(this.session.userError, null);
  });

  test('handleUserError can sign out instead', async function (assert) {
    this.session.handleUserError = () => this.session.invalidate();
    this.session.load = () => Promise.reject(new Error('401'));
    await this.session.setup();
    await this.session.signIn(dataFor(author));
    await this.can.ready();
    assert.deepEqual(
      [this.session.isAuthenticated, this.session.userError],
      [false, null],
    );
  });

  test('a rendered rule that waits for the user does not retry for ever', async function (assert) {
    const service = this.can;
    this.define(
      'post',
      class extends Ability {
        canRead = true;
        canWrite() {
          return service.canAsync('read post');
        }
      },
    );
    this.session.load = () => Promise.reject(new Error('offline'));
    await this.signedIn();

    await render(<template>{{can "write post"}}</template>);
    await pause();
    assert.dom().hasText('false');
    assert.strictEqual(this.session.loads.length, 1);
  });

  test('a classic session class will do', function (assert) {
    const session = withCurrentUser(Service.extend({ setup() {} })).create();
    assert.strictEqual(session.currentUser, null);
    session.destroy();
  });

  test('a missing loadUser, or a class that is no session, is a clear error', async function (assert) {
    assert.throws(
      () => withCurrentUser(Service).create(),
      /expects ember-simple-auth's session service.*setup\(\) of version 4\.2/,
    );

    this.owner.register('service:bare', withCurrentUser(SimpleAuthSession));
    const session = this.owner.lookup('service:bare');
    await session.signIn({});
    await settled();
    assert.true(
      session.userError.message.includes('needs a loadUser(data) method'),
    );
  });

  test('with no key, a second login is another user even if the data is equal', async function (assert) {
    this.session.load = () => author;
    await this.signedIn({});
    this.session.load = () => reader;

    await this.session.signIn({});
    assert.notStrictEqual(this.shown(), 'author');
    await settled();
    assert.strictEqual(this.shown(), 'reader');
  });

  test('canAsync does not retry a failed load, and goes on with a user who was kept', async function (assert) {
    this.define(
      'post',
      class extends Ability {
        canWrite = this.user !== null;
      },
    );
    await this.signedIn();
    this.session.load = () => Promise.reject(new Error('offline'));
    await this.session.reloadUser();
    assert.true(await this.can.canAsync('write post'));

    await this.session.signIn(dataFor(reader));
    await settled();
    await assert.rejects(this.can.canAsync('write post'), /offline/);
    assert.strictEqual(this.session.loads.length, 3);
  });
});
