import { destroy } from '@ember/destroyable';
import { invokeHelper } from '@ember/helper';
import { setOwner } from '@ember/owner';
import { settled } from '@ember/test-helpers';
import { getValue } from '@glimmer/tracking/primitives/cache';
import { LoggingRoute, setupRouting } from 'dummy/tests/helpers/routing';
import { Ability, ability, can, cannot, explain } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import fc from 'fast-check';
import { module, test } from 'qunit';

const DELIVERIES = {
  now: (value) => value,
  promise: (value) => Promise.resolve(value),
  thenable: (value) => ({ then: (resolve) => void resolve(value) }),
  rejection: () => Promise.reject(new Error('rejected')),
  exception: () => {
    throw new Error('thrown');
  },
};

const outcome = fc.record({
  value: fc.oneof(
    fc.boolean(),
    fc.constant(true),
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(undefined, NaN),
  ),
  delivery: fc.constantFrom(
    'now',
    'now',
    'now',
    'promise',
    ...Object.keys(DELIVERIES),
  ),
});
const deliver = ({ value, delivery }) => DELIVERIES[delivery](value);
const isYes = ({ value, delivery }, kind) =>
  (kind === 'native' ? value === true : Boolean(value) && value.length !== 0) &&
  !['rejection', 'exception'].includes(delivery);

const rules = {
  canAddTags() {
    return deliver(this.instead ?? this.model.rule);
  },
};
const withBefore = {
  before() {
    return this.model.before && deliver(this.model.before);
  },
};
class Native extends Ability {}
Object.assign(Native.prototype, rules, withBefore);
const KINDS = {
  native: Native,
  bridged: Ability.extend(rules, withBefore),
  classic: ClassicAbility.extend(rules),
};

const question = fc.record({
  kind: fc.constantFrom(...Object.keys(KINDS)),
  phrase: fc.constantFrom(
    'add tags',
    'addTags',
    'Add-Tags to',
    ' add \n tags on',
  ),
  junk: fc
    .option(fc.string(), { freq: 2, nil: undefined })
    .chain((junk) => fc.constantFrom(undefined, undefined, junk)),
  model: fc.record({
    rule: outcome,
    before: fc.oneof(fc.constant(undefined), fc.constant(undefined), outcome),
  }),
  attributes: fc.record(
    { instead: outcome, user: fc.constant({}), note: fc.string() },
    { requiredKeys: [] },
  ),
});

/** Worked out apart from the addon, so that agreeing on a wrong answer fails too. */
function expectedFor({ kind, junk, model, attributes }) {
  if (junk !== undefined) return false;
  const before = kind === 'classic' ? undefined : model.before;
  const decides =
    before &&
    (before.value !== undefined || !isYes({ ...before, value: true }));
  return isYes(decides ? before : (attributes.instead ?? model.rule), kind);
}

/** An error is a no. */
async function orNo(ask) {
  try {
    return await ask();
  } catch {
    return false;
  }
}

module('property: every way of asking agrees', function (hooks) {
  setupRouting(hooks);

  test('for any string, attributes and result', async function (assert) {
    let guarded;
    const secret = class extends LoggingRoute {
      beforeModel(transition) {
        return this.can.guard(transition, ...guarded);
      }
    };
    for (const [name, Class] of Object.entries(KINDS)) this.define(name, Class);
    await this.boot('/about', { as: 'reader', routes: { secret } });
    const counts = { true: 0, false: 0 };

    const settledRead = (read) =>
      orNo(async () => (read(), await settled(), read()));

    const agrees = async (asked) => {
      const { kind, phrase, junk, model, attributes } = asked;
      const string = junk ?? `${phrase} ${kind}`;
      const args = [string, model, attributes];
      const holder = new (class {
        @ability(kind, 'model') checks;
        model = model;
      })();
      setOwner(holder, this.owner);

      const viaHelper = (helper, present) => {
        const cache = invokeHelper(holder, helper, () => ({
          positional: [string, model],
          named: attributes,
        }));
        return settledRead(() => present(getValue(cache)));
      };
      const answers = {
        can: await viaHelper(can, (value) => value),
        cannot: await viaHelper(cannot, (value) => !value),
        explain: await viaHelper(explain, (decision) => decision.allowed),
        canAsync: await orNo(() => this.can.canAsync(...args)),
        authorize: await orNo(() =>
          this.can.authorize(...args).then(() => true),
        ),
        guard: await orNo(async () => {
          guarded = [string, { model, attributes }];
          this.log.length = 0;
          this.router.transitionTo('secret');
          await settled();
          const hasEntered = this.log.includes('secret:model');
          await this.router.replaceWith('about');
          return hasEntered;
        }),
      };
      if (junk === undefined && !attributes.instead) {
        answers.decorator = await settledRead(() => holder.checks.canAddTags);
      }
      if (!(await orNo(() => this.can.explain(...args).isPending))) {
        answers.service = await orNo(() => this.can.can(...args));
        answers.serviceCannot = await orNo(() => !this.can.cannot(...args));
        answers.filter = await orNo(
          () => this.can.filter(string, [model], attributes).length === 1,
        );
      }
      destroy(holder);

      const expected = expectedFor(asked);
      counts[expected]++;
      const wrong = Object.keys(answers).filter(
        (way) => answers[way] !== expected,
      );
      if (wrong.length > 0)
        throw new Error(`${wrong.join()} did not say ${expected}`);
    };

    await fc.assert(fc.asyncProperty(question, agrees), {
      seed: 6,
      numRuns: 120,
      includeErrorInReport: true,
    });
    assert.true(counts.true > 15, `${counts.true} grants`);
    assert.true(counts.false > 15, `${counts.false} denials`);
  });
});
