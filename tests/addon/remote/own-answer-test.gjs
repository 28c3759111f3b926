import { render, settled } from '@ember/test-helpers';
import {
  EnginePolicy,
  setupFakeEngine,
} from 'dummy/tests/addon/remote/fake-engine';
import {
  ADA,
  BOB,
  HandPolicy,
  setupRemote,
} from 'dummy/tests/addon/remote/setup';
import { Box } from 'dummy/tests/helpers/app';
import { explain, ForbiddenError } from 'ember-abilities';
import fc from 'fast-check';
import { module, test } from 'qunit';

/** An invited user has no id, so AuthZEN cannot name them. */
const USERS = { bob: BOB, ada: ADA, guest: null, invited: { name: 'Cy' } };

// Few values, so that questions often differ in one part alone, or only in how it is written.
const check = fc.record({
  action: fc.constantFrom('edit', 'share'),
  type: fc.constantFrom('post', 'folder'),
  id: fc.constantFrom(null, 0, 1, '1', '*'),
  properties: fc.constantFrom(
    undefined,
    { a: 1 },
    { a: '1' },
    { a: 1, b: [2] },
    { b: [2], a: 1 },
  ),
  who: fc.constantFrom('caller', 'caller', 'caller', ...Object.keys(USERS)),
  isInTemplate: fc.boolean(),
});

/** Checks that are made together. Those of the waves before it are still on the page. */
const wave = fc.record({
  context: fc.constantFrom(undefined, { workspace: 'a' }, { workspace: 'b' }),
  checks: fc.array(check, { minLength: 1, maxLength: 10, size: 'max' }),
});

/** What happens to each request in turn: how many tasks it takes, and what of it fails. */
const fate = fc.record({
  delay: fc.nat(2),
  fault: fc.constantFrom(null, null, null, null, null, 'request', 'item'),
});

const story = fc.record({
  batchSize: fc.constantFrom(1, 3, 50),
  waves: fc.array(wave, { minLength: 1, maxLength: 3 }),
  fates: fc.array(fate, { minLength: 1, maxLength: 7 }),
});

const sorted = (object) => object && Object.entries(object).sort();
const textOf = (subject, { action, type, id, properties, context }) =>
  JSON.stringify([
    subject,
    action,
    type,
    id,
    sorted(properties),
    sorted(context),
  ]);

/** The policy. A no gives the question as its reason, which shows whose answer it is. */
function verdictOn(text) {
  const sum = [...text].reduce((n, c) => (n * 31 + c.charCodeAt(0)) % 1009, 0);
  return sum % 3 === 0 ? { allowed: true } : { allowed: false, reason: text };
}

/** `connect` hands requests to `receive`, which takes their questions as texts. */
async function assertOwnAnswers(assert, test, { connect, textFor }) {
  const { can, policy } = test;
  const counts = { yes: 0, no: 0, failed: 0 };
  const context = new Box();
  const rows = new Box([]);
  const failed = new Set();
  let fates, requests;

  policy.contextFor = () => context.value;
  connect(async (texts) => {
    const { delay, fault } = fates[requests++ % fates.length];
    // A loop ends here, so that the test can fail.
    if (requests > 500) throw new Error('Too many requests');
    for (let i = 0; i < delay; i++)
      await new Promise((resolve) => setTimeout(resolve));

    const lost = { request: texts, item: texts.slice(0, 1) }[fault] ?? [];
    for (const text of lost) failed.add(text);
    if (fault === 'request') throw new Error('The server is down');
    return lost;
  });

  const keep = (row, decision) => void (row.decision = decision);
  await render(
    <template>
      {{#each rows.value as |row|}}
        {{#if row.hasUser}}
          {{keep row (explain "ask post" null args=row.args user=row.user)}}
        {{else}}
          {{keep row (explain "ask post" null args=row.args)}}
        {{/if}}
      {{/each}}
    </template>,
  );

  function rowFor(check) {
    const { action, type, id, properties, who } = check;
    const args = [action, { type, id, properties }];
    return { check, args, hasUser: who !== 'caller', user: USERS[who] };
  }

  async function askInCode(row) {
    const { args, hasUser, user } = row;
    row.decision = await can
      .authorize('ask post', null, hasUser ? { args, user } : { args })
      .then(
        () => ({ allowed: true }),
        (error) =>
          error instanceof ForbiddenError
            ? { allowed: false, reason: error.reason }
            : { allowed: false, error },
      );
  }

  function verify({ check, decision: { allowed, reason, error } }) {
    const subject = check.who === 'caller' ? 'ada' : check.who;
    const text = textFor(subject, { ...check, context: context.value });
    const mayFail = text === undefined || failed.has(text);
    const expected = text && verdictOn(text);
    const isRight = error
      ? mayFail && !allowed
      : allowed === expected?.allowed &&
        (reason ?? undefined) === expected.reason;
    if (!isRight)
      throw new Error(`${text} got ${error ?? reason ?? allowed} instead`);
    counts[error ? 'failed' : allowed ? 'yes' : 'no']++;
  }

  async function holds({ batchSize, waves, ...rest }) {
    rows.value = [];
    can.refresh();
    await settled();
    failed.clear();
    [fates, requests, policy.batchSize] = [rest.fates, 0, batchSize];

    for (const wave of waves) {
      if (context.value !== wave.context) context.value = wave.context;
      const added = wave.checks.map(rowFor);
      const inCode = added.filter(({ check }) => !check.isInTemplate);
      rows.value = [...rows.value, ...added.filter((r) => !inCode.includes(r))];
      await Promise.all(inCode.map(askInCode));
      await settled();
      [...inCode, ...rows.value].forEach(verify);
    }
  }

  await fc.assert(fc.asyncProperty(story, holds), {
    seed: 17,
    numRuns: 100,
    includeErrorInReport: true,
    // Each step of shrinking waits for timers.
    interruptAfterTimeLimit: 40_000,
    markInterruptAsFailure: true,
  });
  for (const [what, count] of Object.entries(counts))
    assert.true(count > 50, `${what}: ${count}`);
}

const TITLE = 'each check gets what the server says about that check alone';

module("one question: property, with a backend's own format", function (hooks) {
  setupRemote(hooks, HandPolicy);

  test(TITLE, function (assert) {
    const subjectOf = (user) => (user ? (user.id ?? 'invited') : 'guest');

    return assertOwnAnswers(assert, this, {
      textFor: (subject, check) =>
        textOf(subject, { ...check, id: check.id?.toString() }),
      connect: (receive) => {
        this.policy.answer = async (questions) => {
          const texts = questions.map((q) => textOf(subjectOf(q.user), q));
          const lost = await receive(texts);
          return texts.map((text) =>
            lost.includes(text) ? new Error('No answer') : verdictOn(text),
          );
        };
      },
    });
  });
});

module(
  'one question: property, with an engine that groups by resource',
  function (hooks) {
    setupRemote(hooks, EnginePolicy);
    setupFakeEngine(hooks);

    test(TITLE, function (assert) {
      const textIn = ({ subject, action, resource, context }) =>
        textOf(subject.id, { action: action.name, ...resource, context });

      return assertOwnAnswers(assert, this, {
        textFor: (subject, check) =>
          subject === 'invited'
            ? undefined
            : textOf(subject, { ...check, id: `${check.id ?? '*'}` }),
        connect: (receive) => {
          this.engine.intercept = async (items, respond) => {
            const lost = await receive(items.map(textIn));
            return respond((item) => {
              const text = textIn(item);
              const { allowed, reason } = verdictOn(text);
              return lost.includes(text)
                ? { decision: false, context: { error: 'No answer' } }
                : { decision: allowed, context: { reason } };
            });
          };
        },
      });
    });
  },
);
