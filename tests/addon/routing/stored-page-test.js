import { settled } from '@ember/test-helpers';
import { place, setupRouting, USERS } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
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
