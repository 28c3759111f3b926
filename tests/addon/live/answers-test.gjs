import { get } from '@ember/object';
import { findAll } from '@ember/test-helpers';
import Model, { attr } from '@warp-drive/legacy/model';
import {
  ADA,
  atRest,
  BOB,
  Form,
  hasForm,
  openForm,
  Server,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { place, setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { canFilter } from 'ember-abilities';
import { PolicyService, RemoteAbility } from 'ember-abilities/remote';
import { module, test } from 'qunit';
import { follow, wait } from '../../helpers/pages';

function policy(context, decide, contextFor) {
  const calls = [];
  context.owner.register(
    'service:policy',
    class extends PolicyService {
      contextFor = contextFor;
      async decide(questions) {
        if (calls.push(questions) > 100) return questions.map(() => false);
        await wait(calls.latency ?? 2);
        if (calls.isDown) throw new Error('down');
        return Promise.all(questions.map(decide));
      }
    },
  );
  return calls;
}
const remote = { Base: RemoteAbility };
const edit = (a) => a.ask('edit');

module('live: answers', function (hooks) {
  setupRouting(hooks);

  for (const reader of ['can', 'a guard']) {
    for (const changes of [5, 7])
      test(`${reader} follows the last of ${changes} pushed changes, 200 ms apart, with a 400 ms server`, async function (assert) {
        const bid = new Box(0);
        const calls = policy(this, (q) => q.properties.bid < changes);
        await openForm(
          this,
          reader,
          (a) => a.ask('edit', { properties: { bid: bid.value } }),
          remote,
        );
        assert.true(hasForm());
        calls.latency = 400;
        for (let i = 1; i <= changes; i++) {
          bid.value = i;
          await wait(200);
        }
        await wait(900);
        await atRest();
        assert.false(
          hasForm(),
          `last asked: ${calls.at(-1)[0].properties.bid}; ${this.logged}`,
        );
      });
    test(`${reader} obeys refresh() after six pushed changes`, async function (assert) {
      const version = new Box(0);
      let isAllowed = true,
        latency = 0;
      await openForm(this, reader, () => {
        void version.value;
        const said = isAllowed;
        return wait(latency).then(() => said);
      });
      latency = 600;
      for (let i = 1; i <= 6; i++) {
        version.value = i;
        await wait(220);
      }
      isAllowed = false;
      this.can.refresh();
      await wait(1400);
      await atRest();
      assert.false(hasForm());
    });
    for (const tail of [0, 5])
      test(`${reader} keeps the form when a token refresh reloads a WarpDrive user and the policy is down (${tail} ms more in loadUser)`, async function (assert) {
        this.owner.register('service:store', WARP_DRIVE['services/store']);
        this.owner.register(
          'model:user',
          class extends Model {
            @attr roles;
          },
        );
        const store = this.owner.lookup('service:store');
        this.session.load = async () => {
          await wait(5);
          const user = store.push({
            data: {
              type: 'user',
              id: 'ada',
              attributes: { roles: ['editor'] },
            },
          });
          if (tail) await wait(tail);
          return user;
        };
        const calls = policy(this, () => true);
        await openForm(
          this,
          reader,
          (a) => a.hasRole('editor') && a.ask('edit'),
          remote,
        );
        const isKept = typeDraft();
        calls.isDown = true;
        this.session.refreshToken(dataFor(ADA, { t: 2 }));
        await wait(60);
        await atRest();
        assert.true(isKept(), place());
      });
    test(`${reader} keeps the form when a token refresh reloads a plain user and the policy is down`, async function (assert) {
      this.session.load = () =>
        wait(5).then(() => ({ id: 'ada', roles: ['editor'] }));
      const calls = policy(this, () => true);
      await openForm(
        this,
        reader,
        (a) => a.hasRole('editor') && a.ask('edit'),
        remote,
      );
      const isKept = typeDraft();
      calls.isDown = true;
      this.session.refreshToken(dataFor(ADA, { t: 2 }));
      await wait(60);
      await atRest();
      assert.true(isKept(), place());
    });
    test(`${reader} keeps the form when the context has the time`, async function (assert) {
      const calls = policy(
        this,
        () => true,
        () => ({ time: new Date() }),
      );
      await openForm(this, reader, edit, remote);
      const isKept = typeDraft();
      this.session.refreshToken(dataFor(ADA, { t: 2 }));
      await atRest();
      assert.true(isKept());
      assert.true(calls.length < 8);
    });
    test(`${reader} keeps the form when the context reads the session, and the policy is down`, async function (assert) {
      const calls = policy(
        this,
        () => true,
        () => ({
          org: get(this.session, 'data.authenticated.tid'),
          me: this.session.currentUser.id,
        }),
      );
      await openForm(this, reader, edit, {
        ...remote,
        data: dataFor(ADA, { tid: 'x' }),
      });
      const isKept = typeDraft();
      calls.isDown = true;
      this.session.refreshToken(dataFor(ADA, { tid: 'x', t: 2 }));
      await atRest();
      assert.true(isKept());
    });
    test(`${reader} survives a context that throws at sign-out`, async function (assert) {
      policy(
        this,
        () => true,
        () => ({ me: this.session.currentUser.id }),
      );
      await openForm(this, reader, edit, remote);
      await this.signOut();
      await atRest();
      assert.false(hasForm());
      assert.strictEqual(
        place(),
        reader === 'a guard' ? '/login login' : '/secret',
      );
    });
    test(`${reader} signs out on a 401 in decide`, async function (assert) {
      let isExpired = false;
      const calls = policy(this, async () => {
        if (!isExpired) return true;
        if (this.session.isAuthenticated) await this.session.invalidate();
        throw Object.assign(new Error('401'), { status: 401 });
      });
      await openForm(this, reader, edit, remote);
      isExpired = true;
      this.can.refresh();
      await atRest();
      await atRest();
      assert.false(hasForm());
      assert.true(calls.length < 8);
      assert.strictEqual(
        place(),
        reader === 'a guard' ? '/login login' : '/secret',
      );
    });
    test(`${reader} does not give Bob the yes that was on its way to Ada`, async function (assert) {
      const calls = policy(this, (q) => q.user?.id === 'ada');
      await openForm(this, reader, edit, remote);
      calls.latency = 30;
      this.can.refresh();
      await wait(10);
      this.session.fromOtherTab(dataFor(BOB));
      await wait(100);
      await atRest();
      assert.false(hasForm());
    });
    test(`${reader} follows a workspace that changes twice in flight`, async function (assert) {
      const space = new Box('a');
      const calls = policy(
        this,
        (q) => q.context.space !== 'c',
        () => ({ space: space.value }),
      );
      await openForm(this, reader, edit, remote);
      calls.latency = 30;
      space.value = 'b';
      await wait(10);
      space.value = 'c';
      await wait(100);
      await atRest();
      assert.false(hasForm());
    });
    test(`${reader} follows the workspace when the rule awaits before it asks`, async function (assert) {
      const space = new Box('a');
      policy(
        this,
        (q) => q.context.space === 'a',
        () => ({ space: space.value }),
      );
      await openForm(
        this,
        reader,
        async (a) => {
          await wait(1);
          return a.ask('edit');
        },
        remote,
      );
      assert.true(hasForm());
      space.value = 'b';
      await wait(40);
      await atRest();
      assert.false(hasForm());
    });
    test(`${reader} keeps a failed refresh's form through later transitions and online`, async function (assert) {
      const calls = policy(this, () => true);
      await openForm(this, reader, edit, remote);
      const isKept = typeDraft();
      calls.isDown = true;
      this.session.refreshToken(dataFor(ADA, { t: 2 }));
      await atRest();
      dispatchEvent(new Event('online'));
      await atRest();
      this.session.set('data.locale', 'fr');
      await atRest();
      assert.true(isKept());
    });
    test(`${reader} keeps the form when one of two questions fails after a token refresh`, async function (assert) {
      let isBad = false;
      policy(this, (q) => (isBad && q.action === 'b' ? new Error('x') : true));
      await openForm(
        this,
        reader,
        async (a) =>
          (await a.ask('a')) && a.ask('b', { type: 'folder', id: 2 }),
        remote,
      );
      const isKept = typeDraft();
      isBad = true;
      this.session.refreshToken(dataFor(ADA, { t: 2 }));
      await atRest();
      assert.true(isKept());
    });
    test(`${reader} keeps the form through a token refresh when a rule asks one question now and one after it`, async function (assert) {
      policy(this, () => true);
      await openForm(
        this,
        reader,
        async (a) =>
          (await Promise.all([a.ask('a'), a.ask('b', { id: null })])).every(
            Boolean,
          ),
        remote,
      );
      const isKept = typeDraft();
      this.session.refreshToken(dataFor(ADA, { t: 2 }));
      await atRest();
      assert.true(isKept());
    });
  }
  test('router.refresh() keeps the form of a page with a remote guard and a loading template', async function (assert) {
    policy(this, () => true);
    await openForm(this, 'a guard', edit, {
      ...remote,
      substates: ['error', 'loading'],
    });
    const isKept = typeDraft();
    await follow(this.router.refresh('secret'));
    await atRest();
    assert.true(isKept());
  });
  test('can-filter keeps rows when the list is reordered and the server is down', async function (assert) {
    const server = new Server();
    const items = [{ id: 1 }, { id: 2 }];
    const list = new Box(items);
    await openForm(this, 'can', server.ask, {
      templates: {
        secret: <template>
          {{#each (canFilter "edit note" list.value) key="id"}}<Form />{{/each}}
        </template>,
      },
    });
    server.isDown = true;
    list.value = items.toReversed();
    await atRest();
    assert.strictEqual(findAll('input').length, 2);
  });
  test('can-filter keeps a draft when the list is reloaded', async function (assert) {
    const list = new Box([{ id: 1 }, { id: 2 }]);
    await openForm(this, 'can', new Server().ask, {
      templates: {
        secret: <template>
          {{#each (canFilter "edit note" list.value) key="id"}}<Form />{{/each}}
        </template>,
      },
    });
    const isKept = typeDraft();
    list.value = [{ id: 1, n: 2 }, { id: 2, n: 2 }, { id: 3 }];
    await atRest();
    assert.true(isKept());
  });
});
