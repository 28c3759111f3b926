import Service, { service } from '@ember/service';
import { settled } from '@ember/test-helpers';
import { place, setupRouting, USERS } from 'dummy/tests/helpers/routing';
import { dataFor, UserSession } from 'dummy/tests/helpers/session';
import { module, test } from 'qunit';

const KEY = 'stored-redirectTarget-lost';

/** Version 1, as the first release to store a lost page wrote it. These never change. */
const STORED = {
  'a user key': [
    '{"url":"/secret","owner":{"key":"\\"admin\\"[[],[],[],[]]"}}',
    dataFor(USERS.admin),
  ],
  'a tenant': [
    '{"url":"/secret","owner":{"key":"\\"admin\\"[[],[\\"a\\"],[],[]]"}}',
    dataFor(USERS.admin, { org_id: 'a' }),
  ],
  "the user's id alone": [
    '{"url":"/secret","owner":{"key":"7[[],[],[],[]]"}}',
    { user: { id: 7 } },
  ],
};

module('a lost page that an earlier release stored', function (hooks) {
  setupRouting(hooks);
  hooks.beforeEach(function () {
    this.session.store.key = 'stored';
  });
  hooks.afterEach(() => sessionStorage.removeItem(KEY));

  test.each(
    'is returned to, with',
    STORED,
    async function (assert, [text, data]) {
      sessionStorage.setItem(KEY, text);
      await this.boot('/login', { protect: true });
      await this.session.signIn(data);
      await settled();
      assert.strictEqual(place(), '/secret secret');
    },
  );

  test.each(
    'is not for anyone else, with',
    STORED,
    async function (assert, [text]) {
      sessionStorage.setItem(KEY, text);
      await this.boot('/login', { protect: true });
      await this.signIn('reader');
      assert.strictEqual(place(), '/ index');
    },
  );

  test.each(
    'is what this one stores, with',
    STORED,
    async function (assert, [text, data]) {
      await this.session.remember(data);
      await this.boot('/secret', { protect: true });
      await this.signOut();
      assert.strictEqual(sessionStorage.getItem(KEY), text);
    },
  );
});

module('a lost page, in sessionStorage', function (hooks) {
  setupRouting(hooks);
  hooks.afterEach(() => sessionStorage.removeItem(KEY));

  test.each(
    'is stored and returned to, if the session',
    {
      'injects a store': class extends UserSession {
        @service store;
      },
      'has no redirectTargetKey, as before 8.3': class extends UserSession {
        get redirectTargetKey() {
          return undefined;
        }
      },
    },
    async function (assert, Session) {
      const [text, data] = STORED['a user key'];
      this.owner.register('service:store', class extends Service {});
      this.owner.register('service:session', Session);
      this.session.session.store.key = 'stored';
      sessionStorage.setItem(KEY, text);
      await this.boot('/login', { protect: true });
      await this.session.signIn(data);
      await settled();
      assert.strictEqual(place(), '/secret secret');

      await this.signOut();
      assert.strictEqual(sessionStorage.getItem(KEY), text);
    },
  );

  test("is returned to if its key lacks Clerk's tenant", async function (assert) {
    this.session.store.key = 'stored';
    sessionStorage.setItem(KEY, STORED['a user key'][0]);
    await this.boot('/login', { protect: true });
    await this.session.signIn(
      dataFor(USERS.admin, { tokenData: { o: { id: 'a' } } }),
    );
    await settled();
    assert.strictEqual(place(), '/secret secret');
  });
});
