import { render, waitUntil } from '@ember/test-helpers';
import { atRest, nextTask } from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { pause } from 'dummy/tests/helpers/async';
import { place, routeWith, setupRouting } from 'dummy/tests/helpers/routing';
import { authorize, explain } from 'ember-abilities';
import { module, test } from 'qunit';
import { EnginePolicy, setupFakeEngine } from './fake-engine';
import {
  ADA,
  HandPolicy,
  PostAbility,
  postsUpTo,
  sessionOf,
  setupRemote,
  shown,
  wordFor,
} from './setup';

const POST = { id: 1 };
const yesToAll = (questions) => questions.map(() => true);

const List = <template>
  {{#each @posts as |post|}}
    <li>{{wordFor (explain "edit post" post)}}</li>
  {{/each}}
</template>;

/** Answers the calls that wait, and all later ones. */
function answerTheRest(policy) {
  policy.answer = yesToAll;
  for (const { questions, resolve } of policy.calls)
    resolve(yesToAll(questions));
  return atRest();
}

module('one question: decide renews the token', function (hooks) {
  setupRemote(hooks, HandPolicy);

  const READ = {
    'a template': async () => {
      await render(<template><List @posts={{postsUpTo 2}} /></template>);
      await atRest();
      return shown() === 'yes yes';
    },
    canAsync: (can) => can.canAsync('edit post', POST).catch(String),
  };

  for (const when of ['before its request', 'with its response']) {
    test.each(
      `${when}, and it comes to rest with an answer for`,
      READ,
      async function (assert, read) {
        const { policy, session } = this;
        policy.answer = async (questions) => {
          const count = policy.calls.length;
          await nextTask();
          // A loop ends here, so that the test can fail.
          if (count < 30) session.refreshToken(sessionOf(ADA, count + 1));
          if (when === 'before its request') await pause();
          return yesToAll(questions);
        };
        assert.true(await read(this.can));
        await atRest();
        assert.true(policy.calls.length <= 4, `${policy.calls.length} calls`);
      },
    );
  }
});

module('one question: what goes first', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(async function () {
    this.define('post', PostAbility);
    this.owner.register('service:policy', HandPolicy);
    this.policy = this.owner.lookup('service:policy');
    this.policy.batchSize = 5;

    const posts = (this.posts = new Box([]));
    await this.boot('/about', {
      as: 'admin',
      routes: { secret: routeWith(authorize('delete post')) },
      templates: {
        about: <template><List @posts={{posts.value}} /></template>,
      },
    });
    posts.value = postsUpTo(200);
    await waitUntil(() => this.policy.calls.length === 4);

    /** Answers the first request, and gives what the next one asks. */
    this.nextRequest = async () => {
      await pause();
      const [{ questions, resolve }] = this.policy.calls;
      resolve(yesToAll(questions));
      await waitUntil(() => this.policy.calls.length > 4);
      return this.policy.calls[4];
    };
  });

  const asksToDelete = ({ questions }) =>
    questions.some(({ action }) => action === 'delete');

  test('a guard goes before the rows of the page that is being left', async function (assert) {
    this.router.transitionTo('secret');
    assert.true(asksToDelete(await this.nextRequest()));
    await answerTheRest(this.policy);
    assert.strictEqual(place(), '/secret secret');
  });

  test('the rows of a page that was left for a guarded one are not sent', async function (assert) {
    this.policy.answer = (questions) => {
      const call = this.policy.calls.at(-1);
      return asksToDelete(call) ? yesToAll(questions) : call.promise;
    };
    this.router.transitionTo('secret');
    await this.nextRequest();
    await waitUntil(() => place() === '/secret secret').catch(() => {});
    await answerTheRest(this.policy);
    const { length } = this.policy.calls;
    assert.true(length <= 8, `${length} requests`);
  });

  test('canAsync goes before them too', async function (assert) {
    const answer = this.can.canAsync('delete post', POST);
    assert.true(asksToDelete(await this.nextRequest()));
    await answerTheRest(this.policy);
    assert.true(await answer);
  });

  test('so does a row that canAsync has come to wait for', async function (assert) {
    const answer = this.can.canAsync('edit post', { id: 200 });
    const { questions } = await this.nextRequest();
    assert.true(questions.some(({ id }) => id === '200'));
    await answerTheRest(this.policy);
    assert.true(await answer);
  });

  test('rows that are no longer shown are not sent, and the others are', async function (assert) {
    this.posts.value = this.posts.value.slice(-2);
    await pause();
    await answerTheRest(this.policy);
    assert.strictEqual(shown(), 'yes yes');
    assert.strictEqual(this.policy.calls.length, 5);
    assert.deepEqual(this.logged, []);
  });

  test('a row that one reader has dropped is still sent for another', async function (assert) {
    const answer = this.can.canAsync('edit post', { id: 200 });
    this.posts.value = [];
    await pause();
    await answerTheRest(this.policy);
    assert.true(await answer);
  });

  test('rows that were dropped are asked about when they are shown again', async function (assert) {
    const last = this.posts.value.slice(-2);
    this.posts.value = [];
    await pause();
    await answerTheRest(this.policy);
    this.posts.value = last;
    await atRest();
    assert.strictEqual(shown(), 'yes yes');
  });
});

module('one question: an AuthZEN request', function (hooks) {
  setupRemote(hooks, EnginePolicy);
  setupFakeEngine(hooks);

  test.each(
    'differing properties each get their own answer, on',
    { 'new records': [undefined], 'one record': [7] },
    async function (assert, [id]) {
      this.engine.evaluate = ({ resource }) => ({
        decision: resource.properties?.owner === 'ada',
      });
      const answers = await Promise.all(
        [{ owner: 'ada' }, { owner: 'bob' }, undefined].map((properties) =>
          this.can.canAsync('ask post', null, {
            args: ['edit', { id, properties }],
          }),
        ),
      );
      assert.deepEqual(answers, [true, false, false]);
    },
  );

  test('so do resources that only resourceFor makes alike', async function (assert) {
    this.policy.resourceFor = ({ type, id }) => ({
      type,
      id: 'any',
      properties: { id },
    });
    this.engine.evaluate = ({ resource }) => ({
      decision: resource.properties.id === '1',
    });
    const posts = postsUpTo(2);
    assert.deepEqual(await this.can.filterAsync('edit post', posts), [POST]);
  });

  test('two actions on one resource still travel together', async function (assert) {
    await Promise.all([
      this.can.canAsync('edit post', POST),
      this.can.canAsync('delete post', POST),
    ]);
    assert.strictEqual(this.engine.requests.length, 1);
  });

  test('each item has the context that its rule asked in', async function (assert) {
    const workspace = new Box('a');
    this.policy.contextFor = () => ({ workspace: workspace.value });
    this.engine.evaluate = ({ context }) => ({
      decision: context.workspace === 'a',
    });
    await render(<template><List @posts={{postsUpTo 1}} /></template>);
    assert.strictEqual(shown(), 'yes');
    workspace.value = 'b';
    await atRest();
    assert.strictEqual(shown(), 'no');
  });

  const HEADERS = { Authorization: 'Bearer ada' };

  test.each(
    'its headers may be',
    {
      'a Headers': () => new Headers(HEADERS),
      'a list of pairs': () => Object.entries(HEADERS),
      'a promise of an object': async () => HEADERS,
      'a promise of a Headers': async () => new Headers(HEADERS),
    },
    async function (assert, get) {
      Object.defineProperty(this.policy, 'headers', { get });
      await this.can.canAsync('edit post', POST);
      const [{ headers }] = this.engine.requests;
      assert.strictEqual(headers.get('Authorization'), 'Bearer ada');
      assert.strictEqual(headers.get('Content-Type'), 'application/json');
    },
  );

  test("the app's content type replaces ours, however it is spelt", async function (assert) {
    const value = { 'content-type': 'application/vnd.api+json' };
    Object.defineProperty(this.policy, 'headers', { value });
    await this.can.canAsync('edit post', POST);
    assert.strictEqual(
      this.engine.requests[0].headers.get('Content-Type'),
      'application/vnd.api+json',
    );
  });

  const INVITED = { user: { email: 'new@example.com' } };

  test.each(
    'a question fails alone if',
    {
      'its user has no id': [INVITED, {}],
      'resourceFor throws': [
        {},
        {
          resourceFor({ type, id }) {
            if (id === '2') throw new Error('No such resource');
            return { type, id };
          },
        },
      ],
      'its resource is no JSON': [
        {},
        {
          resourceFor: ({ type, id }) => ({
            type,
            id,
            properties: { size: id === '2' ? 1n : 1 },
          }),
        },
      ],
    },
    async function (assert, [attributes, overrides]) {
      Object.assign(this.policy, overrides);
      const answers = await Promise.all(
        postsUpTo(3).map((post) =>
          this.can
            .canAsync('edit post', post, post.id === 2 ? attributes : {})
            .catch(() => 'failed'),
        ),
      );
      assert.deepEqual(answers, [true, 'failed', true]);
    },
  );

  test('nothing is sent if no question can be', async function (assert) {
    await assert.rejects(
      this.can.canAsync('edit post', POST, INVITED),
      /subjectFor/,
    );
    assert.deepEqual(this.engine.requests, []);
  });

  test.each(
    "a failure keeps the start of the server's text",
    {
      JSON: [400, '{"code":3,"message":"context is required"}'],
      'a long page': [502, `context is required${' and so on'.repeat(5000)}`],
    },
    async function (assert, [status, text]) {
      this.engine.intercept = () => new Response(text, { status });
      const error = await this.can.canAsync('edit post', POST).catch((e) => e);
      assert.strictEqual(error.status, status);
      assert.true(error.message.includes('context is required'), error.message);
      assert.true(error.message.length < 2000);
    },
  );
});
