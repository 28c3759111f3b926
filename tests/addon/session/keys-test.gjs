import { settled } from '@ember/test-helpers';
import {
  ADA,
  atRest,
  hasForm,
  nextTask,
  openForm,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { setupRouting } from 'dummy/tests/helpers/routing';
import { module, test } from 'qunit';

module('session: userKey and tenantKey', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    /** Whether a draft outlasts `happen`, on a page that was opened with `data`. */
    this.keepsDraft = async (data, happen) => {
      await openForm(this, 'a guard', ({ user }) => !!user, { data });
      const isKept = typeDraft();
      await happen(this.session);
      await atRest();
      return isKept();
    };
  });

  test.each(
    'a refresh omits the user key, and loadUser still gets',
    {
      user_id: [{ user_id: 1 }, {}, (data) => data.user_id],
      "Django's tokenData.user_id": [
        { tokenData: { user_id: 1, exp: 1 } },
        { tokenData: { exp: 2 } },
        (data) => data.tokenData.user_id,
      ],
      "the app's own": [{ account: 1 }, {}, (data) => data.account, true],
    },
    async function (assert, [first, second, idIn, isOwn]) {
      if (isOwn) this.session.userKey = idIn;
      this.session.load = (data) => idIn(data) && { id: idIn(data) };
      const refresh = (session) =>
        session.refreshToken({ ...second, token: 2 });
      assert.true(await this.keepsDraft({ ...first, token: 1 }, refresh));
      assert.strictEqual(this.session.loads.at(-1).token, 2);
    },
  );

  test.each(
    'another person is told by',
    {
      'tokenData.user_id': (user_id) => ({ tokenData: { user_id } }),
      'userinfo.userId': (userId) => ({ userinfo: { userId } }),
    },
    async function (assert, dataOf) {
      this.session.load = () => ({ name: 'No id' });
      const switchUser = (session) => session.fromOtherTab(dataOf(2));
      assert.false(await this.keepsDraft(dataOf(1), switchUser));
    },
  );

  test.each(
    "with the app's own tenantKey, the draft after a refresh with",
    {
      'another tenant': [{ workspace: 'b' }, false],
      'the same': [{ workspace: 'a' }, true],
      none: [{}, true],
      'another org_id, which no longer counts': [
        { workspace: 'a', org_id: 2 },
        true,
      ],
    },
    async function (assert, [claims, expected]) {
      this.session.tenantKey = (data) => data.workspace;
      const data = { sub: 1, user: ADA };
      const refresh = (session) => session.refreshToken({ ...data, ...claims });
      const first = { ...data, workspace: 'a', org_id: 1 };
      assert.strictEqual(await this.keepsDraft(first, refresh), expected);
    },
  );

  test('the stock tenantKey looks in tokenData and userinfo', function (assert) {
    const tenants = [
      { tid: 1 },
      { tokenData: { org_id: 2 } },
      { userinfo: { tenant_id: 3 } },
      {},
    ];
    assert.deepEqual(
      tenants.map((data) => this.session.tenantKey(data)),
      [1, 2, 3, undefined],
    );
  });

  test('a sign-in inherits no tenant', async function (assert) {
    const data = { sub: 1, user: ADA };
    const signIn = (session) => session.signIn(data);
    assert.false(await this.keepsDraft({ ...data, org_id: 'a' }, signIn));
    assert.true(hasForm());
  });

  test('a second factor that leaves the data as it was loads the user', async function (assert) {
    let hasSecondFactor = false;
    this.session.load = () => ({ id: 1, hasSecondFactor });
    await openForm(this, 'can', ({ user }) => user.hasSecondFactor, {
      data: { user_id: 1 },
    });
    assert.false(hasForm());

    hasSecondFactor = true;
    await this.session.signIn({ user_id: 1 });
    await settled();
    assert.true(hasForm());
  });

  test('a user whose id comes back as text is the same user', async function (assert) {
    this.session.load = () => ({ id: 1 });
    const reload = (session) => {
      session.load = () => ({ id: '1' });
      return session.reloadUser();
    };
    assert.true(await this.keepsDraft({ token: 1 }, reload));
  });

  test('a user with another id is another person, even under the same user key', async function (assert) {
    this.session.load = () => ({ id: 1 });
    const reload = (session) => {
      session.load = () => nextTask().then(() => ({ id: 2 }));
      return session.reloadUser();
    };
    assert.false(await this.keepsDraft({ sub: 'shared' }, reload));
  });

  test('a sign-in gets no field of the last one', async function (assert) {
    this.session.userKey = (data) => data.account;
    this.session.load = () => ADA;
    const signIn = (session) => session.signIn({ account: 1 });
    await this.keepsDraft({ account: 1, workspace: 1 }, signIn);
    assert.false('workspace' in this.session.loads.at(-1));
  });

  test.each(
    'a session with only claims keeps a form through a token refresh, if loadUser',
    { 'is slow': nextTask, fails: () => Promise.reject(new Error('offline')) },
    async function (assert, load) {
      const data = { sub: 1, scope: 'write' };
      await openForm(this, 'can', (ability) => ability.hasScope('write'), {
        data,
        protect: true,
      });
      const isKept = typeDraft();
      this.session.load = load;
      this.session.refreshToken({ ...data, token: 2 });
      await atRest();
      assert.true(isKept());
    },
  );
});
