import { get } from '@ember/object';
import {
  ADA,
  atRest,
  hasForm,
  logsAbout,
  nextTask,
  openForm,
} from 'dummy/tests/addon/templates/forms';
import { Box } from 'dummy/tests/helpers/app';
import { setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { module, test } from 'qunit';

module('settings: hasRotatingTokens', function (hooks) {
  setupRouting(hooks);

  const { now } = Date;
  hooks.afterEach(() => (Date.now = now));

  hooks.beforeEach(function () {
    let token = 0;
    this.renew = (claims) =>
      this.session.refreshToken(dataFor(ADA, { token: ++token, ...claims }));
    /** How often `happen` has the user loaded. */
    this.loadsFor = async (happen) => {
      this.session.loads.length = 0;
      await happen();
      await atRest();
      return this.session.loads.length;
    };
  });

  test('unset, every change of the data counts, however many there are', async function (assert) {
    await openForm(this, 'can', async () => true);
    for (let i = 0; i < 30; i++)
      assert.strictEqual(await this.loadsFor(() => this.renew()), 1);
    assert.deepEqual(this.logged, []);
  });

  test.each(
    'when it is set, the user is loaded for',
    {
      'no bare token': [{}, 0],
      'a role': [{ roles: ['admin'] }, 1],
      'a scope': [{ tokenData: { scope: 'write' } }, 1],
      'a tenant': [{ org_id: 2 }, 1],
      'a user key': [{ sub: 'bob' }, 1],
    },
    async function (assert, [claims, loads]) {
      this.session.hasRotatingTokens = true;
      await openForm(this, 'can', () => true);
      assert.strictEqual(await this.loadsFor(() => this.renew(claims)), loads);
    },
  );

  test('a bare token counts once a minute, and a sign-in always', async function (assert) {
    this.session.hasRotatingTokens = true;
    await openForm(this, 'can', () => true);
    Date.now = () => now() + 61_000;
    assert.strictEqual(await this.loadsFor(() => this.renew()), 1);
    assert.strictEqual(await this.loadsFor(() => this.renew()), 0);
    const signIn = () => this.session.signIn(dataFor(ADA));
    assert.strictEqual(await this.loadsFor(signIn), 1);
  });

  test('a reload gets the newest token', async function (assert) {
    this.session.hasRotatingTokens = true;
    await openForm(this, 'can', () => true);
    await this.loadsFor(() => this.renew());
    await this.loadsFor(() => this.session.reloadUser());
    assert.strictEqual(this.session.loads[0].token, 1);
  });

  test("another tab's data with no user key always counts, as it may be anybody's", async function (assert) {
    this.session.hasRotatingTokens = true;
    await openForm(this, 'can', () => true, { data: { user: ADA, token: 0 } });
    const write = () => this.session.fromOtherTab({ user: ADA, token: 1 });
    assert.strictEqual(await this.loadsFor(write), 1);
  });

  test.each(
    'where each load brings a new token',
    {
      'it turns itself on': [undefined, 4, 1],
      'false keeps it off': [false, 20, 0],
    },
    async function (assert, [setting, loads, warnings]) {
      this.session.hasRotatingTokens = setting;
      await openForm(this, 'can', () => true);
      this.session.load = async ({ user }) => {
        await nextTask();
        if (this.session.loads.length < 20) this.renew();
        return user;
      };
      const reload = () => this.session.reloadUser();
      assert.strictEqual(await this.loadsFor(reload), loads);
      assert.strictEqual(logsAbout(this, /hasRotatingTokens/).length, warnings);
    },
  );

  test('a rule that reads the token comes to rest, and still follows its own state', async function (assert) {
    this.session.hasRotatingTokens = true;
    const isOpen = new Box(true);
    let requests = 0;
    await openForm(this, 'can', async () => {
      const answer = isOpen.value;
      get(this.session, 'data.authenticated.token');
      await nextTask();
      if (++requests < 30) this.renew();
      return answer;
    });
    assert.true(requests <= 8, `${requests} requests`);
    assert.true(hasForm());

    requests = 0;
    this.session.fromOtherTab(dataFor(ADA, { token: 'theirs' }));
    await atRest();
    assert.strictEqual(requests, 0, "another tab's token asks nothing");

    isOpen.value = false;
    this.renew();
    await atRest();
    assert.false(hasForm());
  });

  test('state that changes together with a token is followed each time', async function (assert) {
    this.session.hasRotatingTokens = true;
    const isOpen = new Box(true);
    await openForm(this, 'can', async () => isOpen.value);
    for (let i = 0; i < 6; i++) {
      isOpen.value = !isOpen.value;
      this.renew();
      await atRest();
      assert.strictEqual(hasForm(), isOpen.value);
    }
  });
});
