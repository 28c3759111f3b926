// A seeded property: each check gets what the real Cerbos says about that check alone.

import assert from 'node:assert/strict';
import express from 'express';
import fc from 'fast-check';
import { tabTester } from '../browser.mjs';
import { writePolicy } from '../cerbos/engine.mjs';
import { serve } from '../server.mjs';

/** @import { Run } from '../shared.mjs' */

/**
 * @typedef {object} Evaluation
 * @property {{ id: string }} subject
 * @property {{ name: string }} action
 * @property {{ type: string, id: string, properties?: object }} resource
 * @property {{ workspace: string }} context
 */

/** A change to any one part of a question flips its answer. */
const FLIPS = [
  "P.id == 'bob'",
  "P.attr.workspace == 'a'",
  "R.id == '1'",
  'has(R.attr.isOpen) && R.attr.isOpen',
]
  .map((test) => `(${test})`)
  .join(' != ');

const story = fc.record({
  batchSize: fc.constantFrom(2, 5, 50),
  checks: fc.array(
    fc.record({
      action: fc.constantFrom('edit', 'edit', 'share'),
      type: fc.constantFrom('note', 'folder'),
      id: fc.constantFrom(null, null, 1, '1', 2),
      properties: fc.constantFrom(
        undefined,
        { isOpen: true },
        { isOpen: false },
      ),
      workspace: fc.constantFrom('a', 'b'),
      // The last has no id, so AuthZEN cannot name them.
      user: fc.constantFrom('the caller', 'the caller', { id: 'ada' }, null, {
        name: 'Cy',
      }),
    }),
    { minLength: 4, maxLength: 16, size: 'max' },
  ),
  /** For each request in turn: how many milliseconds it is held up, or that it fails. */
  fates: fc.array(fc.constantFrom(0, 0, 0, 10, 30, 'fails'), { minLength: 1 }),
});

/** @param {import('../project.mjs').Project} project */
export function writeSamplePolicies(project) {
  for (const [type, expr] of [
    ['note', FLIPS],
    ['folder', `!(${FLIPS})`],
  ]) {
    const condition = { match: { expr } };
    writePolicy(project, type, {
      actions: ['edit'],
      roles: ['user'],
      condition,
    });
  }
}

/**
 * Hands a batch on as it is, so that the engine's own grouping comes into play.
 * @param {string} engine
 * @param {Evaluation[]} asked
 */
function forward(engine, asked) {
  const evaluations = asked.map(({ subject, context, ...rest }) => ({
    ...rest,
    subject: {
      type: 'user',
      id: subject.id,
      properties: { 'cerbos.roles': ['user'], workspace: context.workspace },
    },
    context,
  }));
  return fetch(`${engine}/access/v1/evaluations`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ evaluations }),
  }).then(async (response) => {
    if (!response.ok) throw new Error(`Cerbos: ${await response.text()}`);
    return /** @type {{ evaluations: { decision: boolean }[] }} */ (
      await response.json()
    );
  });
}

/** @param {Evaluation} evaluation */
const textOf = ({ subject, action, resource, context }) =>
  JSON.stringify([
    subject.id,
    action.name,
    resource.type,
    resource.id,
    resource.properties,
    context,
  ]);

/**
 * @param {Run} run
 * @param {string} build
 * @param {string} engine The origin of Cerbos.
 */
export function checkOwnAnswers(run, build, engine) {
  const failed = new Set();
  /** @type {(number | string)[]} */
  let fates = [];

  const backend = express
    .Router()
    .post('/samples', express.json(), async ({ body }, reply) => {
      const fate = fates[0];
      fates = [...fates.slice(1), fate];
      if (typeof fate === 'string') {
        for (const one of body.evaluations) failed.add(textOf(one));
        return void reply.sendStatus(503);
      }
      await new Promise((resolve) => setTimeout(resolve, fate));
      reply.json(await forward(engine, body.evaluations));
    });

  /** @param {import('../browser.mjs').Tab} tab */
  async function play(tab) {
    /** @type {Record<string, number>} */
    const counts = { true: 0, false: 0, failed: 0 };
    await tab.signIn('bob');

    const property = fc.asyncProperty(story, async (drawn) => {
      failed.clear();
      fates = drawn.fates;
      const answers = /** @type {unknown[]} */ (
        await tab.page.evaluate(`askSamples(${JSON.stringify(drawn)})`)
      );

      for (const [
        i,
        { action, type, id, properties, workspace, user },
      ] of drawn.checks.entries()) {
        counts[String(answers[i])]++;
        const subject =
          user === 'the caller'
            ? 'bob'
            : user
              ? Reflect.get(Object(user), 'id')
              : 'guest';
        const alone = {
          subject: { id: subject },
          action: { name: action },
          resource: { type, id: `${id ?? '*'}`, properties },
          context: { workspace },
        };
        if (subject && answers[i] === 'failed' && failed.has(textOf(alone)))
          continue;

        const expected = subject
          ? (await forward(engine, [alone])).evaluations[0].decision
          : 'failed';
        assert.equal(answers[i], expected, textOf(alone));
      }
    });
    await fc.assert(property, {
      seed: 17,
      numRuns: 40,
      endOnFailure: true,
      includeErrorInReport: true,
    });
    for (const [what, count] of Object.entries(counts))
      assert.ok(count > 40, `${what}: ${count}`);
  }

  const title = 'each check gets what it says about that check alone';
  return serve(
    build,
    (origin) => tabTester(run, origin, 'Cerbos: ')(title, play),
    backend,
  );
}
