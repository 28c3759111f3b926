import Service from '@ember/service';
import { settled } from '@ember/test-helpers';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { PolicyService, RemoteAbility } from 'ember-abilities/remote';
import { module, test } from 'qunit';
import {
  ADA,
  BOB,
  HandPolicy,
  postsUpTo,
  sessionOf,
  setupRemote,
} from './setup';

const yesToAll = (questions) => questions.map(() => true);

module('remote: the policy service', function (hooks) {
  setupRemote(hooks, HandPolicy);

  hooks.beforeEach(function () {
    this.policy.answer = yesToAll;
    this.edit = (id, attributes) =>
      this.can.canAsync('edit post', { id }, attributes);
    this.ask = (model, ...args) =>
      this.can.canAsync('ask post', model, { args });
    this.questions = () => this.policy.calls.flatMap((call) => call.questions);
    this.sizes = () => this.policy.calls.map((call) => call.questions.length);
  });

  module('a question', function () {
    test.each(
      'names',
      {
        "the ability and the model's id": [
          { id: 0 },
          undefined,
          { type: 'post', id: '0' },
        ],
        'no id with no model': [undefined, undefined, { type: 'post' }],
        'no id for a new record': [{ id: null }, undefined, { type: 'post' }],
        'what it is given': [
          { id: 1 },
          { type: 'blog', id: 2, properties: { tags: ['a'] } },
          { type: 'blog', id: '2', properties: { tags: ['a'] } },
        ],
        "no id, not the model's, if the given one is missing": [
          { id: 1 },
          { type: 'blog', id: undefined },
          { type: 'blog' },
        ],
      },
      async function (assert, [model, resource, expected]) {
        await this.ask(model, 'edit', resource);
        assert.deepEqual(this.questions(), [
          { action: 'edit', ...expected, user: ADA },
        ]);
      },
    );

    test('has one type however the ability is spelt or reached', async function (assert) {
      this.define(
        'blog-post',
        class extends RemoteAbility {
          canEdit() {
            return this.ask('edit');
          }
        },
      );
      await this.can.canAsync('edit blogPosts', { id: 1 });
      await this.can.canAsync('edit blog-post', { id: 2 });
      await this.can.abilityFor('blogPost', { id: 3 }).canEdit();
      assert.deepEqual(
        this.questions().map(({ type }) => type),
        Array(3).fill('blog-post'),
      );
    });

    test.each(
      'is refused unsent with',
      {
        'no action': [{ id: 1 }, [], /needs an action and a type/],
        'an empty type': [
          { id: 1 },
          ['edit', { type: '' }],
          /needs an action and a type/,
        ],
        'an id for a model': [7, ['edit'], /Pass the id/],
        'a promise for a model': [
          Promise.resolve({ id: 1 }),
          ['edit'],
          /Pass the id/,
        ],
        'an object for an id': [{ id: {} }, ['edit'], /text or a number/],
        'a Set in its properties': [
          { id: 1 },
          ['edit', { properties: { tags: new Set() } }],
          /"tags" is an instance/,
        ],
      },
      async function (assert, [model, args, message]) {
        await assert.rejects(this.ask(model, ...args), message);
        await settled();
        assert.deepEqual(this.sizes(), []);
      },
    );

    test('is asked once, however many equal checks there are', async function (assert) {
      await Promise.all([
        ...Array.from({ length: 50 }, (_, i) => this.edit(i % 2 ? 1 : '1')),
        this.ask(null, 'tag', { properties: { a: 1, b: 2 } }),
        this.ask(null, 'tag', { properties: { b: 2, a: 1 } }),
      ]);
      assert.deepEqual(this.sizes(), [2]);
    });

    test('differs by its action, type, id, properties and user', async function (assert) {
      const nameless = [{ name: 'Cy' }, { name: 'Di' }];
      await Promise.all([
        this.edit(1),
        this.edit(2),
        this.ask({ id: 1 }, 'delete'),
        this.ask({ id: 1 }, 'edit', { type: 'page' }),
        this.ask({ id: 1 }, 'edit', { properties: { a: 1 } }),
        this.ask({ id: 1 }, 'edit', { properties: { a: '1' } }),
        ...[BOB, null, { ...ADA, role: 'admin' }, ...nameless].map((user) =>
          this.edit(1, { user }),
        ),
      ]);
      assert.deepEqual(this.sizes(), [11]);
    });

    test('waits for a user who is loading', async function (assert) {
      const load = deferred();
      this.session.load = () => load.promise;
      await this.session.signIn(sessionOf(BOB));
      const answer = this.can.abilityFor('post', { id: 1 }).canEdit();
      await pause();
      assert.deepEqual(this.sizes(), []);

      load.resolve(BOB);
      assert.true(await answer);
      assert.strictEqual(this.questions()[0].user, BOB);
    });

    test('of one person is never sent for the next', async function (assert) {
      const late = deferred();
      this.define(
        'page',
        class extends RemoteAbility {
          async canEdit() {
            const { id } = this.user;
            await late.promise;
            return this.ask('edit', { id });
          }
        },
      );
      const answer = this.can.canAsync('edit page');
      await this.session.signIn(sessionOf(BOB));
      await this.can.ready();
      late.resolve();
      await answer;

      assert.deepEqual(this.questions(), [
        { action: 'edit', type: 'page', id: 'bob', user: BOB },
      ]);
    });
  });

  module('batches', function () {
    test('hold 50 questions, and four are in flight at most', async function (assert) {
      this.policy.answer = undefined;
      const filtered = this.can.filterAsync('edit post', postsUpTo(260));
      await pause();
      assert.deepEqual(this.sizes(), [50, 50, 50, 50]);

      this.policy.answer = (questions) =>
        questions.map(({ id }) => id % 100 === 1);
      for (const { resolve, questions } of this.policy.calls)
        resolve(this.policy.answer(questions));
      assert.deepEqual(await filtered, [{ id: 1 }, { id: 101 }, { id: 201 }]);
      assert.deepEqual(this.sizes(), [50, 50, 50, 50, 50, 10]);
    });

    test('of a long list do not wait for the rest of it', async function (assert) {
      Object.assign(this.policy, { answer: undefined, batchSize: 1 });
      const landed = [];
      const answers = postsUpTo(8).map(({ id }) =>
        this.edit(id).then(() => landed.push(id)),
      );
      await pause();
      this.policy.calls[0].resolve([true]);
      this.policy.calls[1].resolve([true]);
      await answers[0];
      await pause();
      assert.deepEqual(landed, [1, 2]);

      this.policy.answer = yesToAll;
      for (const { resolve } of this.policy.calls) resolve([true]);
      await Promise.all(answers);
    });

    test('that wait their turn are not sent for another person', async function (assert) {
      Object.assign(this.policy, { answer: undefined, batchSize: 1 });
      const outcomes = Promise.allSettled(
        postsUpTo(6).map((post) => this.can.abilityFor('post', post).canEdit()),
      );
      await pause();
      await this.session.invalidate();

      assert.deepEqual(
        (await outcomes).map(({ reason }) => reason.message),
        Array(6).fill('ember-abilities: the user has changed.'),
      );
      await settled();
      assert.deepEqual(
        this.policy.calls.map(({ signal }) => signal.aborted),
        Array(4).fill(true),
      );
    });

    test('end in time even if decide() ignores its signal', async function (assert) {
      Object.assign(this.policy, { answer: undefined, timeout: 5 });
      await assert.rejects(this.edit(1), /did not answer in time/);

      this.policy.calls[0].resolve([true]);
      await settled();
      Object.assign(this.policy, { answer: () => [false], timeout: 10_000 });
      assert.false(await this.edit(1), 'the late yes was not kept');
    });
  });

  module('an answer', function () {
    test('is a boolean, a verdict with a reason, or an error', async function (assert) {
      const error = new Error('No such post');
      this.policy.answer = () => [
        true,
        false,
        { allowed: true },
        { allowed: false, reason: 'Locked' },
        error,
      ];
      const outcomes = await Promise.allSettled(
        postsUpTo(5).map((post) => this.can.authorize('edit post', post)),
      );
      const NO = 'You are not allowed to do that.';
      assert.deepEqual(
        outcomes.map(({ reason }) => reason?.message),
        [undefined, NO, undefined, 'Locked', error.message],
      );
    });

    test.each(
      'fails the whole batch if it is',
      {
        'a word': [[true, 'yes']],
        'a number': [[true, 1]],
        missing: [[true, undefined]],
        'too long': [[true, true, true]],
        'a hole': [Object.assign(Array(2), [true])],
        'a promise': [[true, Promise.resolve(true)]],
        'an empty object': [[true, {}]],
        'truthy in a verdict': [[true, { allowed: 'no' }]],
        'a reason that is no text': [[true, { allowed: true, reason: {} }]],
        'not in a list': [{ 0: true, 1: true, length: 2 }],
      },
      async function (assert, [reply]) {
        this.policy.answer = () => reply;
        await Promise.all(
          [1, 2].map((id) =>
            assert.rejects(this.edit(id), /one answer for each question/),
          ),
        );
      },
    );

    test('is not needed from a decide() that throws', async function (assert) {
      this.policy.answer = () => {
        throw new Error('Broken');
      };
      await assert.rejects(this.edit(1), /Broken/);
      await settled();
    });

    test('is reused for a minute, and nothing polls', async function (assert) {
      const { now } = Date;
      let time = now();
      Date.now = () => time;
      try {
        await this.edit(1);
        time += 59_999;
        await this.edit(1);
        time += 1;
        await pause();
        assert.deepEqual(this.sizes(), [1]);

        await this.edit(1);
        assert.deepEqual(this.sizes(), [1, 1]);
      } finally {
        Date.now = now;
      }
    });

    test('is shared only while it is awaited, with a maxAge of 0', async function (assert) {
      this.policy.maxAge = 0;
      await Promise.all([this.edit(1), this.edit(1)]);
      await this.edit(1);
      assert.deepEqual(this.sizes(), [1, 1]);
    });

    test('gives way to 10,000 newer ones', async function (assert) {
      this.policy.batchSize = Infinity;
      await this.can.filterAsync('edit post', postsUpTo(10_000));
      await this.edit('newest');
      await this.edit(2);
      assert.deepEqual(this.sizes(), [10_000, 1]);

      await this.edit(1);
      assert.deepEqual(this.sizes(), [10_000, 1, 1]);
    });

    test.each(
      'is forgotten at once after',
      {
        'refresh()': ({ can }) => can.refresh(),
        'a token refresh': ({ session }) =>
          session.refreshToken(sessionOf(ADA, 2)),
        'a reload of the user': ({ session }) => void session.reloadUser(),
        'signing in again': async ({ session }) => {
          await session.invalidate();
          await session.signIn(sessionOf(ADA));
        },
      },
      async function (assert, change) {
        assert.true(await this.edit(1));
        this.policy.answer = () => [false];
        const changing = change(this);
        if (changing) await changing;
        assert.false(await this.edit(1));
      },
    );

    test('outlasts any other write to the session', async function (assert) {
      await this.edit(1);
      this.session.set('data.locale', 'de');
      await settled();
      await this.edit(1);
      assert.deepEqual(this.sizes(), [1]);
    });
  });

  test.each(
    'a bad setting is an error',
    [
      { batchSize: 0 },
      { maxAge: -1 },
      { timeout: Infinity },
      { timeout: 'soon' },
    ],
    async function (assert, settings) {
      Object.assign(this.policy, settings);
      await assert.rejects(this.edit(1), /needs a batchSize of 1 or more/);
    },
  );

  test('a service of that name which is no PolicyService is an error', async function (assert) {
    this.owner.unregister('service:policy');
    this.owner.register('service:policy', class extends Service {});
    await assert.rejects(this.edit(1), /needs app\/services\/policy/);
  });

  test('a classic subclass may give its settings', async function (assert) {
    const sizes = [];
    this.owner.unregister('service:policy');
    this.owner.register(
      'service:policy',
      PolicyService.extend({
        batchSize: 2,
        decide: (questions) => (
          sizes.push(questions.length),
          yesToAll(questions)
        ),
      }),
    );
    await this.can.filterAsync('edit post', postsUpTo(3));
    assert.deepEqual(sizes, [2, 1]);
  });
});
