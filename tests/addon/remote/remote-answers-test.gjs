import { render, settled } from '@ember/test-helpers';
import {
  ADA,
  BOB,
  HandPolicy,
  postsUpTo,
  sessionOf,
  setupRemote,
} from 'dummy/tests/addon/remote/setup';
import { Box } from 'dummy/tests/helpers/app';
import { explain } from 'ember-abilities';
import fc from 'fast-check';
import { module, test } from 'qunit';

const POSTS = postsUpTo(4);
const event = fc.oneof(
  fc.record({
    type: fc.constantFrom('signIn', 'switch'),
    user: fc.constantFrom(ADA, BOB),
  }),
  fc.record({
    type: fc.constantFrom('signOut', 'refreshToken', 'reload', 'refresh'),
  }),
  fc.record({ type: fc.constant('show'), posts: fc.shuffledSubarray(POSTS) }),
  fc.record({ type: fc.constant('ask'), post: fc.constantFrom(...POSTS) }),
  {
    weight: 3,
    arbitrary: fc.record({
      type: fc.constant('reply'),
      index: fc.nat(3),
      fault: fc.constantFrom(null, null, null, null, 'reject', 'short', 'item'),
      yeses: fc.array(fc.boolean(), { minLength: 3, maxLength: 3 }),
    }),
  },
);

/** How long the next event waits: not at all, some microtasks, or a whole task. */
const gap = fc.constantFrom(0, 1, 5, 'task', 'task', 'task');

async function wait(gap) {
  if (gap === 'task') await new Promise((resolve) => setTimeout(resolve));
  else for (let i = 0; i < gap; i++) await null;
}

module('property: remote answers, in any order of events', function (hooks) {
  setupRemote(hooks, HandPolicy);

  test('each answer shown was given by the server, for that person and that question', async function (assert) {
    const { can, policy, session } = this;
    const faults = [];
    const counts = { true: 0, false: 0, awaited: 0, late: 0 };

    // What a server would know of a request, and how often the app has said to ask again.
    let tokens = 1;
    let refreshes = 0;
    // A new token need not count, so only `refresh()` surely begins an era.
    const now = () => {
      const { sub = 'guest' } = session.data.authenticated;
      return { who: sub, era: refreshes };
    };

    const given = new Set();
    const keyOf = ({ who, era }, about, id, allowed) =>
      `${who} in ${era}: ${about ?? who} on ${id} is ${allowed}`;
    const open = [];
    policy.batchSize = 3;
    policy.answer = () => {
      open.push({ ...policy.calls.pop(), ...now() });
      return open.at(-1).promise;
    };

    function reply({ index = 0, fault, yeses = [true, false, true] }) {
      const [call] = open.splice(index % open.length, 1);
      if (!call) return;
      if (call.era !== now().era) counts.late++;

      const { questions, resolve, reject, who } = call;
      if (fault === 'reject') return reject(new Error('Down'));
      if (fault === 'short')
        return resolve(yeses.slice(0, questions.length - 1));
      resolve(
        questions.map(({ id, user }, i) => {
          if (fault === 'item' && i === 0) return new Error('No answer');
          for (const when of [call, { who, era: 'any' }])
            given.add(keyOf(when, user?.id ?? 'guest', id, yeses[i]));
          return yeses[i];
        }),
      );
    }

    function verify(post, about, { allowed, isPending, isRefreshing, error }) {
      if (!allowed && (isPending || error)) return;
      counts[allowed]++;
      // Only an answer that says it is being refreshed, or failed to be, may be an older one.
      const when = isRefreshing || error ? { ...now(), era: 'any' } : now();
      const key = keyOf(when, about?.id, post.id, allowed);
      if (!given.has(key)) faults.push(`shown, but never given: ${key}`);
    }

    /** The moments of each `canAsync` that still waits. Its answer may be from any of them. */
    const waits = new Set();
    async function ask({ post }) {
      const moments = [now()];
      waits.add(moments);
      const allowed = await can.canAsync('edit post', post).catch(() => null);
      waits.delete(moments);
      if (allowed === null) return;

      counts.awaited++;
      const keys = [...moments, now()].map((when) =>
        keyOf(when, null, post.id, allowed),
      );
      if (!keys.some((key) => given.has(key)))
        faults.push(`awaited, but never given: ${keys.at(-1)}`);
    }

    const list = new Box([]);
    await render(
      <template>
        {{#each list.value as |post|}}
          {{verify post null (explain "edit post" post)}}
          {{verify post BOB (explain "edit post" post user=BOB)}}
        {{/each}}
      </template>,
    );

    const ACTIONS = {
      signIn: ({ user }) => session.signIn(sessionOf(user, ++tokens)),
      switch: ({ user }) => session.fromOtherTab(sessionOf(user, ++tokens)),
      signOut: () => session.invalidate(),
      refreshToken: () =>
        session.isAuthenticated &&
        session.refreshToken(
          sessionOf(session.data.authenticated.user, ++tokens),
        ),
      reload: () => session.reloadUser(),
      refresh: () => (refreshes++, can.refresh()),
      show: ({ posts }) => (list.value = posts),
      ask,
      reply,
    };

    async function holds(events) {
      given.clear();
      ACTIONS.refresh();
      list.value = POSTS.slice(2);
      for (const [each, gap] of events) {
        ACTIONS[each.type](each);
        await wait(gap);
        for (const moments of waits) moments.push(now());
      }

      for (let calm = 0; calm < 3; calm = open.length ? 0 : calm + 1) {
        while (open.length) reply({});
        await wait('task');
      }
      list.value = [];
      await settled();
      if (waits.size > 0) faults.push('a check is still waiting');
      if (faults.length > 0) throw new Error(faults.splice(0).join('; '));
    }

    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(event, gap), {
          minLength: 8,
          maxLength: 20,
          size: 'max',
        }),
        holds,
      ),
      { seed: 12, numRuns: 100, includeErrorInReport: true },
    );
    for (const [what, count] of Object.entries(counts))
      assert.true(count > 40, `${what}: ${count}`);
  });
});
