import {
  atRest,
  logsAbout,
  openForm,
  typeDraft,
} from 'dummy/tests/addon/templates/forms';
import { Box } from 'dummy/tests/helpers/app';
import { place, setupRouting } from 'dummy/tests/helpers/routing';
import { module, test } from 'qunit';

module('settings: hasUnsavedEdit', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    /** Opens a form, and then has its guard say no. */
    this.deny = async (guard, model, hasUnsavedEdit) => {
      const isAllowed = new Box(true);
      await openForm(this, guard, () => isAllowed.value, {
        model,
        settings: { forbiddenRoute: 'forbidden', hasUnsavedEdit },
      });
      const isKept = typeDraft();
      isAllowed.value = false;
      await atRest();
      return isKept();
    };
  });

  test.each(
    'it holds the page, and is tracked, under',
    {
      'a guard on the model': 'a guard on the model',
      'one with no model': 'a guard',
    },
    async function (assert, guard) {
      const hasDraft = new Box(true);
      assert.true(await this.deny(guard, { id: 1 }, () => hasDraft.value));
      hasDraft.value = false;
      await atRest();
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test.each(
    'the page of a dirty model, if the member',
    {
      'says no': [() => false, false, 0],
      'gives a promise': [async () => true, false, 0],
      throws: [(model) => model.draft.text, false, 1],
      "is the app's own property": ['yes', true, 0],
    },
    async function (assert, [member, isKept, errors]) {
      const model = { id: 1, isDirty: true };
      assert.strictEqual(
        await this.deny('a guard on the model', model, member),
        isKept,
      );
      assert.strictEqual(logsAbout(this, /hasUnsavedEdit/).length, errors);
    },
  );

  test('it does not hold a page through a sign-out', async function (assert) {
    await this.deny('a guard', { id: 1 }, () => true);
    await this.signOut();
    await atRest();
    assert.strictEqual(place(), '/login login');
  });

  test.each(
    'it holds the page through a refresh that loads a model with',
    { 'the same id': [1], 'no id': [undefined] },
    async function (assert, [id]) {
      assert.true(await this.deny('a guard on the model', { id }, () => true));
      const isKept = typeDraft();
      this.owner.lookup('route:secret').model = () => ({ id, isNewer: true });
      this.router.refresh().catch(() => {});
      await atRest();
      assert.true(isKept());
    },
  );
});
