import Model, { attr } from '@warp-drive/legacy/model';
import { tracked } from '@glimmer/tracking';
import {
  atRest,
  BOB,
  hasForm,
  openForm,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { place, setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { module, test } from 'qunit';

const settings = { forbiddenRoute: 'forbidden' };
const isDraft = ({ model }) => model.state === 'draft';

class Note {
  @tracked state = 'draft';
  @tracked savedState = 'draft';

  get isDirty() {
    return this.state !== this.savedState;
  }

  save() {
    this.savedState = this.state;
  }
}

module('routing: an unsaved edit holds the page', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.open = (rule, model) =>
      openForm(this, 'a guard on the model', rule, { model, settings });
  });

  test.each(
    'the writer stays until it is saved, under',
    { 'a rule': isDraft, 'an async rule': async (ability) => isDraft(ability) },
    async function (assert, rule) {
      const note = new Note();
      await this.open(rule, note);
      const isKept = typeDraft();
      note.state = 'published';
      await atRest();
      assert.true(isKept());

      note.save();
      await atRest();
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test('a WarpDrive record holds it, and rolling back keeps it', async function (assert) {
    for (const [path, Class] of Object.entries(WARP_DRIVE))
      this.owner.register(path.replace('s/', ':'), Class);
    this.owner.register(
      'model:note',
      class extends Model {
        @attr state;
      },
    );
    const note = this.owner.lookup('service:store').push({
      data: { type: 'note', id: '1', attributes: { state: 'draft' } },
    });
    await this.open(isDraft, note);
    const isKept = typeDraft();
    note.state = 'published';
    await atRest();
    assert.true(isKept());

    note.rollbackAttributes();
    await atRest();
    assert.true(isKept());
  });

  test.each(
    'it holds it for nobody else',
    {
      'a guest': (session) => session.invalidate(),
      'another user': (session) => session.fromOtherTab(dataFor(BOB)),
    },
    async function (assert, happen) {
      const note = new Note();
      await this.open(({ user }) => user?.id === 'ada', note);
      note.state = 'published';
      await atRest();
      assert.true(hasForm());

      happen(this.session);
      await atRest();
      assert.false(hasForm());
    },
  );

  test('it lets nobody in', async function (assert) {
    const note = new Note();
    note.state = 'published';
    await this.open(isDraft, note);
    assert.strictEqual(place(), '/forbidden forbidden');
  });
});
