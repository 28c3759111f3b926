import { fillIn } from '@ember/test-helpers';
import { ADA, atRest, BOB, openForm } from 'dummy/tests/helpers/forms';
import { setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { module, test } from 'qunit';

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function setupForm(hooks) {
  setupRouting(hooks);
  hooks.beforeEach(function () {
    this.draft = async (data, rule = () => true) => {
      await openForm(this, 'can', rule, { data, protect: true });
      await fillIn('input', 'A draft');
      this.session.loads.length = 0;
    };
    this.refresh = (data) => (this.session.refreshToken(data), atRest());
    this.stored = async () =>
      (await this.session.store.restore()).authenticated;
  });
}

module('session: another user', function (hooks) {
  setupForm(hooks);
  hooks.beforeEach(function () {
    this.changes = [];
    this.session.handleUserChange = () =>
      this.changes.push([this.session.currentUser, this.stored()]);
  });

  const WAYS = {
    here: (session, data) => session.signIn(data),
    'in another tab': (session, data) => session.fromOtherTab(data),
    'after a sign-out': (session, data) =>
      session
        .invalidate()
        .then(atRest)
        .then(() => session.signIn(data)),
  };
  for (const [by, dataOf] of Object.entries({
    'user key': dataFor,
    id: (user) => ({ user }),
  })) {
    test.each(
      `calls handleUserChange() once, going by the ${by}, if they sign in`,
      WAYS,
      async function (assert, signIn) {
        await this.draft(dataOf(ADA));
        await signIn(this.session, dataOf(BOB));
        await atRest();
        assert.strictEqual(this.changes.length, 1);
        const [user, stored] = this.changes[0];
        assert.strictEqual(user, null, 'before they are shown');
        assert.deepEqual((await stored).user, BOB, 'once they are stored');
        assert.deepEqual(this.session.currentUser, BOB);
      },
    );

    test.each(
      `the same user does not, going by the ${by}, if they sign in`,
      WAYS,
      async function (assert, signIn) {
        await this.draft(dataOf(ADA));
        await signIn(this.session, { ...dataOf(ADA), token: 2 });
        await atRest();
        assert.deepEqual(this.changes, []);
      },
    );
  }

  test('a user whom the app assigns gets the page anew, with no page load', async function (assert) {
    await this.draft(dataFor(ADA));
    this.session.currentUser = BOB;
    await atRest();
    assert.dom('input').hasValue('');
    await this.session.reloadUser();
    assert.deepEqual(this.changes, []);
  });

  test.each(
    'so does another tenant, in',
    {
      "Clerk's o.id": (id) => ({ tokenData: { o: { id } } }),
      "Cognito's attribute": (id) => ({ userinfo: { 'custom:tenant_id': id } }),
      "Keycloak's list": (id) => ({ userinfo: { organization: [id] } }),
      "Keycloak's object": (id) => ({
        tokenData: { organization: { [id]: {} } },
      }),
    },
    async function (assert, claims) {
      await this.draft(dataFor(ADA, claims('a')));
      await this.refresh(dataFor(ADA, { ...claims('a'), token: 2 }));
      assert.dom('input').hasValue('A draft');

      this.log.length = 0;
      await this.refresh(dataFor(ADA, claims('b')));
      assert.dom('input').hasValue('');
      assert.true(this.log.includes('secret:model'));
      assert.deepEqual(this.changes, []);
    },
  );

  test('several organizations are no tenant', async function (assert) {
    const having = (...organization) =>
      dataFor(ADA, { userinfo: { organization } });
    await this.draft(having('a', 'b'));
    await this.refresh(having('a', 'b', 'c'));
    assert.dom('input').hasValue('A draft');
  });

  test('an id that is an object counts by its contents', async function (assert) {
    const having = ($oid, token) => ({ token, user: { id: { $oid } } });
    await this.draft(having('abc', 1));
    await this.refresh(having('abc', 2));
    assert.dom('input').hasValue('A draft');

    this.session.fromOtherTab(having('def', 3));
    await atRest();
    assert.dom('input').hasValue('');
    assert.strictEqual(this.changes.length, 1);
  });

  test.each(
    "a tab that slept loads whoever another tab's token is for, if that is",
    { fresh: false, 'refreshed on the way in': true },
    async function (assert, isExpired) {
      const { session } = this;
      session.load = ({ sub, token }) => ({ id: sub ?? token });
      await this.draft({ sub: 'ada', token: 'ada' });
      // As the OAuth 2 authenticator does with an expired token.
      if (isExpired) {
        session.authenticator.restore = async (data) => {
          session.refreshToken(data);
          return data;
        };
      }
      session.fromOtherTab({ token: 'bob' });
      await atRest();
      assert.strictEqual(session.currentUser.id, 'bob');
      assert.false(session.loads.some(({ sub }) => sub));
      assert.dom('input').hasValue('');
    },
  );

  test('a user whose id is undefined fails to load', async function (assert) {
    this.session.load = ({ userinfo }) => ({ id: userinfo.sub });
    await this.session.remember({ userinfo: { error: 'invalid_token' } });
    await this.boot('/about');
    assert.strictEqual(this.session.currentUser, null);
    assert.true(/the user's id is undefined/.test(this.session.userError));
  });
});

module('session: a new token', function (hooks) {
  setupForm(hooks);

  test('keeps the scope and the user key that it leaves out, in the store too', async function (assert) {
    const data = dataFor(ADA, { scope: 'write', tokenData: { user_id: 7 } });
    await this.draft(data, (note) => note.hasScope('write'));
    await this.refresh({ user: ADA, token: 2 });
    const { scope, sub, tokenData } = await this.stored();
    assert.deepEqual([scope, sub, tokenData], ['write', 'ada', { user_id: 7 }]);
    assert.dom('input').hasValue('A draft');

    await this.refresh({ user: ADA, scope: '' });
    assert.deepEqual(this.can.scopes, []);
  });

  test('so does one that the app gets as it starts', async function (assert) {
    this.session.authenticator.restore = async () => ({ user: ADA });
    await this.draft(dataFor(ADA, { scope: 'write' }));
    assert.deepEqual(this.can.scopes, ['write']);
    assert.strictEqual((await this.stored()).sub, 'ada');
  });

  test.each(
    'no scope is handed to',
    {
      'a sign-in': (session) => session.signIn(dataFor(ADA)),
      "another tab's data": (session) => session.fromOtherTab({ user: ADA }),
      "another user's token": (session) => session.refreshToken(dataFor(BOB)),
      'another tenant': (session) =>
        session.refreshToken(dataFor(ADA, { tid: 'b' })),
    },
    async function (assert, write) {
      await this.draft(dataFor(ADA, { scope: 'write' }));
      await write(this.session);
      await atRest();
      assert.deepEqual(this.can.scopes, []);
    },
  );

  test('counts twice a minute, unless its grants differ or it is a sign-in', async function (assert) {
    const { loads } = this.session;
    await this.draft(dataFor(ADA));
    for (let token = 0; token < 5; token++)
      await this.refresh(dataFor(ADA, { token }));
    assert.strictEqual(loads.length, 2);

    await this.refresh(dataFor(ADA, { roles: ['admin'] }));
    await this.session.signIn(dataFor(ADA, { roles: ['admin'] })).then(atRest);
    assert.strictEqual(loads.length, 4);

    for (let token = 0; token < 3; token++)
      await this.refresh(dataFor(ADA, { token, roles: ['admin'] }));
    loads.length = 0;
    const { now } = Date;
    Date.now = () => now() + 61_000;
    try {
      this.session.set('data.locale', 'de');
      await atRest();
      assert.strictEqual(loads.length, 0, 'a skipped one is not made up for');
      await this.refresh(dataFor(ADA, { token: 9, roles: ['admin'] }));
    } finally {
      Date.now = now;
    }
    assert.strictEqual(loads.length, 1);
  });

  test.each(
    'that is stored 30 ms after each response comes to rest, with a rule that',
    { 'reads the session': true, 'does not': false },
    async function (assert, readsSession) {
      const { session } = this;
      let requests = 0;
      const request = async (answer) => {
        const token = ++requests;
        await wait(5);
        // A loop ends here, so that the test can fail.
        if (token < 60)
          setTimeout(() => session.refreshToken(dataFor(ADA, { token })), 30);
        return answer;
      };
      session.load = ({ user }) => request(user);
      await this.draft(
        dataFor(ADA),
        () => (!readsSession || session.isAuthenticated) && request(true),
      );
      for (let seen; seen !== requests; await wait(200).then(atRest))
        seen = requests;
      assert.true(requests < 25, `${requests} requests`);
      assert.dom('input').hasValue('A draft');
    },
  );

  test('that the app sets by hand reaches loadUser', async function (assert) {
    await this.draft(dataFor(ADA, { token: 'old' }));
    this.session.set('data.locale', 'de');
    this.session.set('data.authenticated.token', 'new');
    await this.session.reloadUser();
    assert.strictEqual(this.session.loads.at(-1).token, 'new');
  });
});
