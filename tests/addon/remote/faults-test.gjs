import { render, settled } from '@ember/test-helpers';
import { Box } from 'dummy/tests/helpers/app';
import { pause } from 'dummy/tests/helpers/async';
import { explain } from 'ember-abilities';
import { module, test } from 'qunit';
import {
  ADA,
  BOB,
  postsUpTo,
  sessionOf,
  setupRemoteOverHttp,
  shown,
  untilShown,
  wordFor,
} from './setup';

const ALL = ['ada edit 1', 'ada edit 2', 'ada edit 3'];
const YES = { decision: true };
const reply = (...evaluations) => ({ text: JSON.stringify({ evaluations }) });

/** Does not wait for the answers. */
function showList(count = 3) {
  const posts = postsUpTo(count);
  const redraws = new Box(0);
  render(
    <template>
      {{redraws.value}}
      <ul>
        {{#each posts as |post|}}
          <li>{{wordFor (explain "edit post" post)}}</li>
        {{/each}}
      </ul>
    </template>,
  );
  return redraws;
}

module('remote: faults of a real server', function (hooks) {
  setupRemoteOverHttp(hooks);

  // Each of these would say yes to all, but for its fault.
  test.each(
    'grants nothing, is not kept and is not retried',
    {
      401: { status: 401 },
      403: { status: 403 },
      429: { status: 429 },
      500: { status: 500 },
      'no content': { status: 204 },
      dropped: { fault: 'drop' },
      'dropped midway': { fault: 'drop midway' },
      'a page': { text: '<!DOCTYPE html>Sign in' },
      'half of the JSON': { text: '{"evaluations":[{"decision":true},' },
      null: { text: 'null' },
      'one decision for all': { text: JSON.stringify(YES) },
      'a short list': reply(YES, YES),
      'a long list': reply(YES, YES, YES, YES),
      'a decision in words': reply(YES, YES, { decision: 'false' }),
      'a missing decision': reply(YES, {}, YES),
      'a null item': reply(YES, null, YES),
      'bare booleans': reply(true, true, true),
    },
    async function (assert, fault) {
      await this.server.script({ grants: ALL, ...fault });
      const redraws = showList();
      await untilShown('failed failed failed');
      redraws.value++;
      await settled();
      await pause();

      assert.strictEqual(shown(), 'failed failed failed');
      assert.deepEqual(await this.server.asked({ open: 0 }), ['ada-1: 1,2,3']);
      assert.strictEqual(this.logged.length, 1, 'logged once');

      await this.server.script({ grants: ALL });
      assert.true(await this.can.canAsync('edit post', { id: 1 }));
    },
  );

  test('a refused request rejects with its status, and is no denial', async function (assert) {
    await this.server.script({ status: 403 });
    await assert.rejects(
      this.can.authorize('edit post', { id: 1 }),
      ({ name, status }) => name === 'Error' && status === 403,
    );
  });

  test.each(
    'too slow a reply is given up, and its request is closed',
    { 'no reply': { isHeld: true }, 'no end': { fault: 'stall midway' } },
    async function (assert, fault) {
      this.policy.timeout = 1000;
      await this.server.script({ grants: ALL, ...fault });
      await assert.rejects(
        this.can.canAsync('edit post', { id: 1 }),
        /did not answer in time/,
      );
      await settled();
      assert.deepEqual(await this.server.asked({ open: 0 }), ['ada-1: 1']);

      this.policy.timeout = 10_000;
      await this.server.script({});
      assert.false(await this.can.canAsync('edit post', { id: 1 }));
    },
  );

  test('a slow reply denies until it comes', async function (assert) {
    await this.server.script({ grants: ['ada edit 2'], isHeld: true });
    showList();
    await this.server.exchanges({ count: 1 });
    assert.strictEqual(shown(), 'pending pending pending');

    await this.server.release(0);
    await settled();
    assert.strictEqual(shown(), 'no yes no');
  });

  test('one failed item fails alone, and is the only one asked again', async function (assert) {
    const failed = { decision: true, context: { error: { status: 500 } } };
    await this.server.script(reply(YES, failed, { decision: false }));
    showList();
    await untilShown('yes failed no');

    await this.server.script({ grants: ALL });
    assert.deepEqual(
      await this.can.filterAsync('edit post', postsUpTo(3)),
      postsUpTo(2),
    );
    assert.deepEqual(await this.server.asked({ open: 0 }), [
      'ada-1: 1,2,3',
      'ada-1: 2',
    ]);
  });

  test('a server that is down gets each batch once', async function (assert) {
    await this.server.script({ status: 500 });
    showList(500);
    await untilShown(Array(500).fill('failed').join(' '));
    await settled();
    await pause();
    assert.strictEqual((await this.server.exchanges()).length, 10);
  });

  test('replies out of order reach their own questions', async function (assert) {
    this.policy.batchSize = 1;
    await this.server.script({ grants: ['ada edit 3'], isHeld: true });
    showList();
    const asked = await this.server.asked({ count: 3 });

    for (const [id, words] of [
      [3, 'pending pending yes'],
      [1, 'no pending yes'],
      [2, 'no no yes'],
    ]) {
      await this.server.release(asked.indexOf(`ada-1: ${id}, open`));
      await untilShown(words);
    }
    assert.strictEqual(asked.length, 3);
  });

  module('with a batch in flight', function (hooks) {
    hooks.beforeEach(async function () {
      // Longer than the server waits for a request to close, so a timeout cannot pass for an abort.
      this.policy.timeout = 30_000;
      await this.server.script({ grants: ALL, isHeld: true });
      showList();
      this.waiting = this.can.canAsync('edit post', { id: 1 });
      await this.server.exchanges({ count: 1 });
      await this.server.script({ grants: ['ada edit 3', 'bob edit 2'] });
    });

    test.each(
      'another person aborts it, and gets their own answers',
      {
        'a sign-out': [
          (session) => session.invalidate(),
          'no no no',
          'undefined',
        ],
        'another user': [
          (session) => session.signIn(sessionOf(BOB)),
          'no yes no',
          'bob-1',
        ],
        'another tab': [
          (session) => session.fromOtherTab(sessionOf(BOB)),
          'no yes no',
          'bob-1',
        ],
      },
      async function (assert, [change, words, token]) {
        await change(this.session);
        await untilShown(words);
        assert.deepEqual(await this.server.asked({ open: 0 }), [
          'ada-1: 1,2,3',
          `${token}: 1,2,3`,
        ]);
        await settled();

        assert.false(await this.waiting);
        assert.strictEqual((await this.server.exchanges()).length, 2);
        assert.deepEqual(this.logged, []);
      },
    );

    test.each(
      'new facts ask again, and its late yes is neither shown nor kept',
      {
        'refresh()': [({ can }) => can.refresh(), 'ada-1'],
        'a token refresh': [
          ({ session }) => session.refreshToken(sessionOf(ADA, 2)),
          'ada-2',
        ],
        'a reload of the user': [
          ({ session }) => session.reloadUser(),
          'ada-1',
        ],
      },
      async function (assert, [change, token]) {
        change(this);
        await untilShown('no no yes');
        await this.server.release(0);
        await settled();

        assert.strictEqual(shown(), 'no no yes');
        assert.false(await this.waiting);
        assert.false(await this.can.canAsync('edit post', { id: 2 }));
        assert.deepEqual(await this.server.asked({ open: 0 }), [
          'ada-1: 1,2,3',
          `${token}: 1,2,3`,
        ]);
      },
    );
  });

  test('the end of the app closes its requests', async function (assert) {
    await this.server.script({ isHeld: true });
    const waiting = this.can.canAsync('edit post', { id: 1 });
    await this.server.exchanges({ count: 1 });
    this.policy.destroy();

    await assert.rejects(waiting, /the app has ended/);
    assert.deepEqual(await this.server.asked({ open: 0 }), ['ada-1: 1']);
  });
});
