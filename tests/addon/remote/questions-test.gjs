import { trackedArray, trackedObject } from '@ember/reactive/collections';
import { render, settled } from '@ember/test-helpers';
import Model from '@warp-drive/legacy/model';
import { atRest, logsAbout } from 'dummy/tests/helpers/forms';
import { Box, PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { pause } from 'dummy/tests/helpers/async';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { explain } from 'ember-abilities';
import { module, test } from 'qunit';
import {
  ADA,
  HandPolicy,
  PostAbility,
  postsUpTo,
  setupRemote,
  shown,
  wordFor,
} from './setup';

const POST = { id: 1 };
const sent = ({ calls }) => calls.flatMap(({ questions }) => questions);
const yesToAll = (questions) => questions.map(() => true);

const List = <template>
  {{#each @posts as |post|}}
    <li>{{wordFor (explain "edit post" post)}}</li>
  {{/each}}
</template>;

module('one question: its context', function (hooks) {
  setupRemote(hooks, HandPolicy);

  hooks.beforeEach(function () {
    this.workspace = new Box('a');
    this.policy.contextFor = () => ({ workspace: this.workspace.value });
    // As a server does that takes the workspace from the request.
    this.policy.answer = (questions) =>
      questions.map(() => this.workspace.value === 'a');
  });

  test('another workspace is denied at once, then asked about', async function (assert) {
    await render(<template><List @posts={{postsUpTo 1}} /></template>);
    assert.strictEqual(shown(), 'yes');

    this.policy.answer = undefined;
    this.workspace.value = 'b';
    await pause();
    assert.strictEqual(shown(), 'pending');

    this.policy.calls.at(-1).resolve([false]);
    await settled();
    assert.strictEqual(shown(), 'no');
  });

  test("canAsync does not take the last workspace's answer", async function (assert) {
    assert.true(await this.can.canAsync('edit post', POST));
    this.workspace.value = 'b';
    assert.false(await this.can.canAsync('edit post', POST));
  });

  test('it is read when the rule asks, and not when the batch leaves', async function (assert) {
    const first = this.can.canAsync('edit post', POST);
    for (let i = 0; i < 50; i++) await null;
    this.workspace.value = 'b';
    await Promise.all([first, this.can.canAsync('edit post', POST)]);
    assert.deepEqual(
      sent(this.policy).map(({ context }) => context),
      [{ workspace: 'a' }, { workspace: 'b' }],
    );
  });

  test('contextFor gets the question', async function (assert) {
    this.policy.contextFor = ({ action, type, id, user }) => ({
      about: `${user.id} ${action} ${type} ${id}`,
    });
    await this.can.canAsync('edit post', POST);
    assert.deepEqual(sent(this.policy)[0].context, {
      about: 'ada edit post 1',
    });
  });

  test('equal contexts share an answer, in any order of keys', async function (assert) {
    for (const context of [
      { a: 1, b: 2 },
      { b: 2, a: 1 },
    ]) {
      this.policy.contextFor = () => context;
      await this.can.canAsync('edit post', POST);
    }
    assert.strictEqual(sent(this.policy).length, 1);
  });

  test('one that is not plain data fails that check alone', async function (assert) {
    this.policy.contextFor = ({ id }) => ({
      tags: id === '1' ? new Set() : [],
    });
    const results = await Promise.allSettled(
      postsUpTo(2).map((post) => this.can.canAsync('edit post', post)),
    );
    assert.deepEqual(
      results.map(({ status }) => status),
      ['rejected', 'fulfilled'],
    );
  });

  test.each(
    'a template denies at once when a rule asks about another',
    { id: { id: 2 }, type: { id: 1, type: 'folder' } },
    async function (assert, next) {
      const resource = new Box({ id: 1 });
      this.define(
        'post',
        class extends PostAbility {
          canEdit() {
            return this.ask('edit', resource.value);
          }
        },
      );
      await render(<template><List @posts={{postsUpTo 1}} /></template>);
      this.policy.answer = undefined;
      resource.value = next;
      await pause();
      assert.strictEqual(shown(), 'pending');

      this.policy.calls.at(-1).resolve([true]);
      await settled();
      assert.strictEqual(shown(), 'yes');
    },
  );
});

module('one question: what it is about', function (hooks) {
  setupRemote(hooks, HandPolicy);

  hooks.beforeEach(function () {
    this.policy.answer = yesToAll;
    this.ask = (resource, model = POST) =>
      this.can.canAsync('ask post', model, { args: ['edit', resource] });
  });

  const ROWS = [{ _id: 'a' }, { _id: 'b' }];

  test.each(
    'models with no id that would share an answer get a warning, in',
    {
      'a template': () => render(<template><List @posts={{ROWS}} /></template>),
      code: async (can) => {
        for (const row of ROWS) await can.canAsync('edit post', row);
      },
    },
    async function (assert, askAboutBoth) {
      await askAboutBoth(this.can);
      assert.strictEqual(logsAbout(this, /idOf/).length, 1);
    },
  );

  test('one such model, no model, or differing properties get none', async function (assert) {
    await this.can.canAsync('edit post', ROWS[0]);
    await this.can.canAsync('edit post', ROWS[0]);
    await this.can.canAsync('delete post');
    await this.can.canAsync('delete post');
    for (const row of ROWS) await this.ask({ properties: row }, row);
    assert.deepEqual(this.logged, []);
  });

  test('with idOf, each has its own answer', async function (assert) {
    this.policy.idOf = (model) => model._id;
    this.policy.answer = (questions) => questions.map(({ id }) => id === 'a');
    await render(<template><List @posts={{ROWS}} /></template>);
    assert.strictEqual(shown(), 'yes no');
    assert.deepEqual(this.logged, []);
  });

  test("idOf gives the model's id by default, and is not asked about no model", async function (assert) {
    assert.strictEqual(this.policy.idOf({ id: 'a' }), 'a');
    this.policy.idOf = (model) => model._id;
    assert.true(await this.can.canAsync('edit post'));
  });

  test.each(
    'in the place of the resource, it is an error to pass',
    {
      'a WarpDrive record': (owner) => {
        for (const [path, Class] of Object.entries(WARP_DRIVE))
          owner.register(path.replace('s/', ':'), Class);
        owner.register('model:folder', class extends Model {});
        const data = { type: 'folder', id: '9' };
        return owner.lookup('service:store').push({ data });
      },
      'an instance whose id is a getter': () =>
        new (class {
          get id() {
            return 9;
          }
        })(),
      'an instance whose id is a field': () =>
        new (class {
          id = 9;
        })(),
      'a plain record': () => ({ id: 9, name: 'Drafts' }),
      'a promise of a record': () => Promise.resolve({ id: 9 }),
    },
    async function (assert, make) {
      await assert.rejects(this.ask(make(this.owner)), /ask\(.*\btype\b/);
      assert.deepEqual(sent(this.policy), []);
    },
  );

  test.each(
    'tracked collections are plain data',
    {
      'an object': () => trackedObject({ tags: ['a'] }),
      'an array inside': () => ({ tags: trackedArray(['a']) }),
    },
    async function (assert, make) {
      assert.true(await this.ask({ properties: make() }).catch(String));
      assert.deepEqual(sent(this.policy)[0]?.properties, { tags: ['a'] });
    },
  );

  test('a change inside tracked properties asks again', async function (assert) {
    const properties = trackedObject({ isDraft: true });
    const args = ['edit', { properties }];
    this.policy.answer = (questions) =>
      questions.map(({ properties }) => properties.isDraft);
    await render(
      <template>
        <li>{{wordFor (explain "ask post" POST args=args)}}</li>
      </template>,
    );
    assert.strictEqual(shown(), 'yes');
    properties.isDraft = false;
    await atRest();
    assert.strictEqual(shown(), 'no');
  });

  test.each(
    'a check with a user attribute shares no answer with the caller, if both are',
    { null: [null], 'the same user': [ADA] },
    async function (assert, [user]) {
      // With no user object, the caller is known only by their token.
      this.session.load = () => user ?? undefined;
      await this.session.reloadUser();
      assert.true(await this.can.canAsync('edit post', POST));

      this.policy.answer = (questions) => questions.map(() => false);
      assert.false(await this.can.canAsync('edit post', POST, { user }));
      assert.true(await this.can.canAsync('edit post', POST));
    },
  );
});

module(
  'one question: a user that is wrapped anew on each read',
  function (hooks) {
    class Presenter {
      constructor(user) {
        this.id = user.id;
      }
    }

    class Session extends PlainSession {
      account = new Box(ADA);

      constructor(...args) {
        super(...args);
        Object.defineProperty(this, 'currentUser', {
          get: () => new Presenter(this.account.value),
        });
      }
    }

    setupRenderingApp(hooks, {
      'abilities/post': PostAbility,
      'services/policy': HandPolicy,
      'services/session': Session,
    });

    hooks.beforeEach(function () {
      this.policy = this.owner.lookup('service:policy');
      this.policy.answer = (questions) =>
        questions.map(({ user }) => user.id === 'ada');
    });

    test('equal checks in a template are one question', async function (assert) {
      const posts = [POST, POST, POST];
      await render(<template><List @posts={{posts}} /></template>);
      assert.strictEqual(shown(), 'yes yes yes');
      assert.strictEqual(sent(this.policy).length, 1);
    });

    test('so are equal checks in code, until the user is another', async function (assert) {
      assert.true(await this.can.canAsync('edit post', POST));
      assert.true(await this.can.canAsync('edit post', POST));
      assert.strictEqual(sent(this.policy).length, 1);

      this.session.account.value = { id: 'bob' };
      assert.false(await this.can.canAsync('edit post', POST));
    });
  },
);
