import { fail, failBadRequest } from '../core/errors.ts';
import { assertFieldName } from '../core/field-reads.ts';
import { aboutField } from '../core/field-sets.ts';
import { isPlainObject } from '../core/plain.ts';
import { definerOf } from '../core/properties.ts';
import { changedModel } from './changed-model.ts';
import type { Check } from '../core/check.ts';
import type { Attributes } from '../core/types.ts';
import type { RequestContext } from './context.ts';

const MOST_CHANGES = 1000;

/** The answer to a write. If that is no, it is the first denial, and `refused` has the keys to blame. */
interface Outcome {
  check: Check;
  refused: string[];
}

/** Rejects with a `ForbiddenError` unless each key of the write passes. */
export async function authorizeChanges(
  question: Check,
  body: unknown,
): Promise<void> {
  const changes = changesIn(body);
  assertNoClash(question);

  const context = question.context as RequestContext;
  const outcome = askHereAndThere(question, changes);
  const { listeners } = context.shared;
  // The questions about its keys stop nothing by themselves, so the write gets a decision of its own.
  if (listeners.areListening) {
    const answer = () => question.defer(outcome.then(({ check }) => check));
    listeners.observe(question, answer, { fields: Object.keys(changes) });
  }

  const { check, refused } = await outcome;
  if (!check.allowed)
    throw Object.assign(context.errorFor(check), { fields: refused });
}

/** Asks where the model is, and then where the write would put it. */
async function askHereAndThere(
  question: Check,
  changes: Attributes,
): Promise<Outcome> {
  const here = await askEach(question, changes);
  if (!here.check.allowed || !question.context.grants.mayHavePlaces('roles'))
    return here;

  const readKeys = new Set<string>();
  const view = changedModel(question.model ?? {}, changes, readKeys);
  const { check, refused } = await askEach(question, changes, view);
  // In a place where the user has no grants, every key is refused. It is those that say where that are to blame.
  const moving = refused.filter((field) => readKeys.has(field));
  return { check, refused: moving.length > 0 ? moving : refused };
}

async function askEach(
  question: Check,
  changes: Attributes,
  view?: object,
): Promise<Outcome> {
  const fields = Object.keys(changes);
  // An empty write is still a write, so the rule is asked once.
  const subjects = fields.length > 0 ? fields : [undefined];

  const checks = await Promise.all(
    subjects.map(async (field) => {
      const value = field === undefined ? undefined : changes[field];
      const check = aboutField(question, { field, value });
      check.changedModel = view;
      return question.context.answer(check).settle();
    }),
  );
  return {
    check: checks.find(({ allowed }) => !allowed) ?? checks[0]!,
    refused: fields.filter((_, i) => !checks[i]!.allowed),
  };
}

/** A copy, so that each question is about the same write. */
function changesIn(body: unknown): Attributes {
  if (!isPlainObject(body))
    failBadRequest('the changes must be a plain object.');

  const keys = Reflect.ownKeys(body);
  if (keys.length > MOST_CHANGES)
    failBadRequest('the changes may have at most 1,000 keys.');

  return Object.fromEntries(
    keys.map((key) => {
      assertFieldName(key);
      return [key, body[key]];
    }),
  );
}

/** A request's key or value must not replace an attribute, or a member that the ability keeps for its own use. */
function assertNoClash(question: Check): void {
  const ability = (question.context as RequestContext).abilityFor(question);
  for (const key of ['field', 'value']) {
    if (Object.hasOwn(question.attributes ?? {}, key)) {
      fail(
        `authorizeChanges() takes no "${key}" attribute, because it sets that from the changes.`,
      );
    }

    const definer = definerOf(ability, key);
    const member = definer && Reflect.getOwnPropertyDescriptor(definer, key);
    if (member && (member.get ? !member.set : member.value != null)) {
      fail(
        `authorizeChanges() sets this.${key}, but the ${question.ability} ability has its own "${key}". Rename that member of the ability.`,
      );
    }
  }
}
