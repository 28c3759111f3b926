import { ADA, atRest, hasForm, openForm } from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { module, test } from 'qunit';

module('session: a new token with every response', function (hooks) {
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

  test('a reload gets the newest token', async function (assert) {
    await openForm(this, 'can', () => true);
    await this.loadsFor(() => this.renew());
    await this.loadsFor(() => this.session.reloadUser());
    assert.strictEqual(this.session.loads[0].token, 1);
  });

  test("another tab's data with no user key always counts, as it may be anybody's", async function (assert) {
    await openForm(this, 'can', () => true, { data: { user: ADA, token: 0 } });
    const write = () => this.session.fromOtherTab({ user: ADA, token: 1 });
    assert.strictEqual(await this.loadsFor(write), 1);
  });

  test('state that changes together with a token is followed each time', async function (assert) {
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
