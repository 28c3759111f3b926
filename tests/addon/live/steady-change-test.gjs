import Component from '@glimmer/component';
import { Box } from 'dummy/tests/helpers/app';
import { deferred } from 'dummy/tests/helpers/async';
import { place, routeWith, setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { ability, authorize, can, canFilter } from 'ember-abilities';
import { module, test } from 'qunit';
import {
  ADA,
  atRest,
  Form,
  hasForm,
  named,
  openForm,
  typeDraft,
} from '../../helpers/forms';

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Calls `change` every `gap` milliseconds until the form has gone, and says whether it went. */
async function formGoesDuring(change, gap) {
  for (let ms = 0; ms < 8000 && hasForm(); ms += gap) {
    change();
    await wait(gap);
  }
  return !hasForm();
}

/** A rule that reads what `read` reads, and then waits for a server whose ways a test can change. */
function serverRule(read = () => true) {
  const server = { says: true, delay: 0, isDown: false, hangs: undefined };
  server.rule = async (note) => {
    const answer = read(note) !== false && server.says;
    await (server.hangs ?? wait(server.delay));
    if (server.isDown) throw new Error('Down');
    return answer;
  };
  return server;
}

/** Pages with a form for the note that `getNote` gives. */
const pagesFor = (getNote) => {
  const getNotes = () => [getNote()];
  return {
    can: <template>
      {{#if (can "edit note" (getNote))}}<Form />{{/if}}
    </template>,
    'can-filter': <template>
      {{#each (canFilter "edit note" (getNotes)) key="id"}}<Form />{{/each}}
    </template>,
    '@ability': class extends Component {
      @ability('note') checks;

      get note() {
        return getNote();
      }

      <template>{{#if this.checks.canEdit}}<Form />{{/if}}</template>
    },
  };
};
const READERS = named(['can', 'can-filter', '@ability']);

module('live: while changes keep coming', function (hooks) {
  setupRouting(hooks);

  test.each(
    'a no counts between calls of refresh()',
    named(['can', 'a guard']),
    async function (assert, reader) {
      const server = serverRule();
      await openForm(this, reader, server.rule);
      Object.assign(server, { says: false, delay: 300 });
      assert.true(await formGoesDuring(() => this.can.refresh(), 100));
      await atRest();
    },
  );

  test.each(
    'a no counts between copies of the model',
    READERS,
    async function (assert, reader) {
      const note = new Box({ id: 1 });
      const server = serverRule(({ model }) => !model.isLocked);
      const secret = pagesFor(() => note.value)[reader];
      await openForm(this, 'can', server.rule, { templates: { secret } });
      server.delay = 300;
      const replace = () => (note.value = { id: 1, isLocked: true });
      assert.true(await formGoesDuring(replace, 100));
      await atRest();
    },
  );

  test.each(
    'a request that times out denies',
    named(['can']),
    async function (assert, reader) {
      const feed = new Box(0);
      const server = serverRule(() => feed.value);
      await openForm(this, reader, server.rule);
      Object.assign(server, { isDown: true, delay: 1600 });
      assert.true(await formGoesDuring(() => feed.value++, 80));
      await atRest();
    },
  );

  test.each(
    'a form stays if its model comes anew with the user, and the rule then fails',
    READERS,
    async function (assert, reader) {
      const { session } = this;
      const server = serverRule();
      let loads = 0;
      session.load = async () => ({ ...ADA, note: { id: 1, loads: ++loads } });
      const secret = pagesFor(() => session.currentUser.note)[reader];
      await openForm(this, 'can', server.rule, { templates: { secret } });
      const isKept = typeDraft();

      server.isDown = true;
      session.refreshToken(dataFor(ADA, { token: 1 }));
      await atRest();
      assert.strictEqual(loads, 2);
      assert.true(isKept());
    },
  );

  test.each(
    "another model is asked about, though it comes with another tab's rotating token",
    READERS,
    async function (assert, reader) {
      const note = new Box({ id: 1 });
      const server = serverRule(({ model }) => model.id === 1);
      const secret = pagesFor(() => note.value)[reader];
      await openForm(this, 'can', server.rule, { templates: { secret } });

      note.value = { id: 2 };
      this.session.fromOtherTab(dataFor(ADA, { token: 1 }));
      await atRest();
      assert.false(hasForm());
    },
  );

  test('no row of a slow list takes a steady feed for its own doing', async function (assert) {
    const feed = new Box(0);
    const notes = [0, 1, 2, 3, 4, 5, 6, 7].map((id) => ({ id }));
    const rule = async ({ model }) => {
      const changes = feed.value;
      await wait(changes && 640 + model.id * 50);
      return changes < 15;
    };
    const secret = <template>
      {{#each (canFilter "edit note" notes)}}<Form />{{/each}}
    </template>;
    await openForm(this, 'can', rule, { templates: { secret } });

    while (++feed.value < 15) await wait(feed.value < 5 ? 50 : 600);
    await atRest();
    assert.false(hasForm());
  });

  test('a rule that was stopped follows a real change while another check hangs', async function (assert) {
    const [counter, feed] = [new Box(0), new Box(0)];
    const isLocked = new Box(false);
    const other = serverRule(() => feed.value);
    const restless = async () => {
      const answer = !isLocked.value && counter.value < 200;
      await wait(10);
      counter.value++;
      return answer;
    };
    const secret = <template>
      {{#if (can "edit note" "restless")}}<Form />{{/if}}
      {{can "edit note" "other"}}
    </template>;
    const rule = ({ model }) => (model === 'other' ? other.rule() : restless());
    await openForm(this, 'can', rule, { templates: { secret } });

    const reply = deferred();
    other.hangs = reply.promise;
    feed.value++;
    await wait(50);
    feed.value++;
    await wait(50);
    isLocked.value = true;
    assert.true(await formGoesDuring(() => {}, 50));
    reply.resolve();
    await atRest();
  });

  test("a guard's no moves the user while the guard before it hangs", async function (assert) {
    const parent = serverRule();
    const guard = (level) =>
      routeWith(authorize('edit note', { attributes: { level } }));
    const rule = (note) =>
      note.level === 'parent' ? parent.rule() : note.hasRole('admin');
    await openForm(this, 'can', rule, {
      data: dataFor({ ...ADA, role: 'admin' }),
      routes: { admin: guard('parent'), 'admin.users': guard('child') },
    });
    await this.link('admin.users');
    const isThere = () => place().includes('admin.users');
    assert.true(isThere());

    const reply = deferred();
    parent.hangs = reply.promise;
    this.session.refreshToken(dataFor(ADA, { token: 1 }));
    for (let ms = 0; ms < 3000 && isThere(); ms += 50) await wait(50);
    assert.false(isThere());
    reply.resolve();
    await atRest();
  });
});
