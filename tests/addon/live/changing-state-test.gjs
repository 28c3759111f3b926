import { findAll } from '@ember/test-helpers';
import { wait } from 'dummy/tests/helpers/pages';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { asking, place, setupRouting } from 'dummy/tests/helpers/routing';
import { can, canFilter } from 'ember-abilities';
import { module, test } from 'qunit';
import {
  atRest,
  hasForm,
  HELPERS,
  named,
  openForm,
  typeDraft,
} from '../../helpers/forms';

module('live: state that changes while rules are running', function (hooks) {
  setupRouting(hooks);

  test("a slow helper does not delay the page's guard", async function (assert) {
    const [state, slowReply] = [new Box(0), deferred()];
    let isSlow = false;
    const slow = {
      answer: async () => (state.value, isSlow ? slowReply.promise : true),
    };
    await this.boot('/secret', {
      as: 'admin',
      settings: { forbiddenRoute: 'forbidden' },
      routes: { secret: asking(async () => state.value < 7) },
      templates: { secret: <template>{{can "enter area" slow}}</template> },
    });

    isSlow = true;
    for (let i = 0; i < 7; i++) {
      state.value++;
      await pause();
    }
    await pause();
    assert.strictEqual(place(), '/forbidden forbidden');
    slowReply.resolve(true);
    await atRest();
  });

  test.each(
    'each row ends with the answer to its last change, if a feed changes',
    { 'one row after another': 50, 'the same three rows': 3, 'one row': 1 },
    async function (assert, spread) {
      const rows = Array.from({ length: 50 }, (_, id) => ({
        id,
        version: new Box(0),
      }));
      const isOpen = (row) => row.version.value % 2 === 0;
      const rule = ({ model }) => {
        const answer = isOpen(model);
        return wait(200).then(() => answer);
      };
      const secret = <template>
        {{#each (canFilter "edit note" rows) as |row|}}<li
          >{{row.id}}</li>{{/each}}
      </template>;
      await openForm(this, 'no reader', rule, { templates: { secret } });

      for (let i = 0; i < 401; i++) {
        rows[i % spread].version.value++;
        await wait(5);
      }
      await atRest();
      assert.deepEqual(
        findAll('li').map((item) => Number(item.textContent)),
        rows.filter(isOpen).map(({ id }) => id),
      );
      assert.deepEqual(this.logged, []);
    },
  );

  test('a request that hangs does not keep a later change from being asked', async function (assert) {
    const state = new Box(0);
    await openForm(this, 'can', () =>
      state.value === 0
        ? Promise.resolve(true)
        : state.value < 10 && deferred().promise,
    );
    for (let i = 0; i < 10; i++) {
      state.value++;
      await pause();
    }
    await atRest();
    assert.false(hasForm());
  });

  test.each(
    'a model whose id comes back as text keeps the form under',
    named(HELPERS),
    async function (assert, reader) {
      const note = await openForm(this, reader, async () => true, {
        model: { id: 1 },
      });
      const isKept = typeDraft();
      note.value = { id: '1' };
      await atRest();
      assert.true(isKept());
    },
  );

  test.each(
    'a model that throws when it is read denies, under',
    named(HELPERS),
    async function (assert, reader) {
      const note = await openForm(
        this,
        reader,
        async ({ model }) => model.id === 1,
      );
      assert.true(hasForm());
      note.value = {
        get id() {
          throw new Error('This record is unloaded.');
        },
      };
      await atRest();
      assert.false(hasForm());
    },
  );

  test('so does such a row of can-filter', async function (assert) {
    const rows = new Box([{ id: 1 }]);
    const secret = <template>
      {{#each (canFilter "edit note" rows.value)}}<li></li>{{/each}}
    </template>;
    await openForm(this, 'no reader', async ({ model }) => model.id === 1, {
      templates: { secret },
    });
    rows.value = [
      {
        get id() {
          throw new Error('This record is unloaded.');
        },
      },
    ];
    await atRest();
    assert.dom('li').doesNotExist();
  });

  test.each(
    'the no of a rule that takes over a second gets through a feed that never pauses, under',
    named(['can', 'a guard']),
    async function (assert, reader) {
      const state = new Box(0);
      await openForm(this, reader, () =>
        state.value < 5
          ? wait(state.value && 1300).then(() => true)
          : wait(1300).then(() => false),
      );
      while (hasForm() && state.value < 100) {
        state.value++;
        await wait(100);
      }
      assert.true(
        state.value < 100,
        'the form went while the feed was running',
      );
      await atRest();
    },
  );
});
