import { fillIn } from '@ember/test-helpers';
import {
  atRest,
  logsAbout,
  openForm,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { place, routeWith, setupRouting } from 'dummy/tests/helpers/routing';
import { access, authorize } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';

module('routing: hasUnsavedEdit', function (hooks) {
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

  test.each(
    'a link to a child does nothing while the user fails to load, under',
    {
      'a rule alone': [[], false],
      'a rule and @access': [[access('authenticated')], false],
      'a rule and protectRoutes': [[], true],
    },
    async function (assert, [decorators, protect]) {
      const hasDraft = new Box(true);
      const rule = authorize('enter area', { on: 'model' });
      await this.boot('/docs/1', {
        as: 'admin',
        protect,
        routes: { doc: routeWith(...decorators, rule) },
        templates: { doc: hbs`<input aria-label="Text" />{{outlet}}` },
        settings: { hasUnsavedEdit: () => hasDraft.value },
      });
      await fillIn('input', 'A draft');
      this.session.load = () => Promise.reject(new Error('Down'));
      await this.session.reloadUser();

      await this.link('doc.edit');
      assert.strictEqual(place(), '/docs/1 doc.index');
      assert.dom('input').hasValue('A draft');

      hasDraft.value = false;
      await this.link('doc.edit');
      assert.dom('[data-error="Down"]').exists('with no edit, the error shows');
    },
  );

  test('a link to a child does nothing if a guard before the one with the edit fails', async function (assert) {
    let answer = async () => true;
    const first = { attributes: { answer: () => answer() } };
    await this.boot('/docs/1', {
      as: 'admin',
      routes: {
        doc: routeWith(
          authorize('enter area', first),
          authorize('enter area', { on: 'model' }),
        ),
      },
      templates: { doc: hbs`<input aria-label="Text" />{{outlet}}` },
      settings: { hasUnsavedEdit: (model) => model !== undefined },
    });
    await fillIn('input', 'A draft');
    answer = () => Promise.reject(new Error('Down'));

    await this.link('doc.edit');
    assert.strictEqual(place(), '/docs/1 doc.index');
    assert.dom('input').hasValue('A draft');
  });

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
