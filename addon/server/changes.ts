// The work of `authorizeChanges`.

import { fail, failBadRequest } from '../core/errors.ts';
import { assertFieldName } from '../core/field-reads.ts';
import { aboutField } from '../core/field-sets.ts';
import { isPlainObject } from '../core/plain.ts';
import { definerOf } from '../core/properties.ts';
import { changedModel } from './changed-model.ts';
import type { Check } from '../core/check.ts';
import type { Host } from '../core/checks.ts';
import type { Attributes } from '../core/types.ts';

const MOST_CHANGES = 1000;

/** The first denial of a write, with the keys that were refused. */
interface Refusal {
  denial: Check;
  fields: string[];
}

/** Asks `question` about each key of a write: where the model is, and then where the write would put it. */
export async function refusalOf(
  question: Check,
  body: unknown,
): Promise<Refusal | undefined> {
  const changes = changesIn(body);
  assertNoClash(question);

  const refusal = await askEach(question, changes);
  const { grants } = question.context;
  if (refusal || !grants.hasPlaces('roles')) return refusal;

  const readKeys = new Set<string>();
  const view = changedModel(question.model ?? {}, changes, readKeys);
  const there = await askEach(question, changes, view);
  // In a place where the user has no grants, every key is refused. It is those that say where that are to blame.
  const moving = there?.fields.filter((field) => readKeys.has(field));
  return moving?.length ? { ...there!, fields: moving } : there;
}

async function askEach(
  question: Check,
  changes: Attributes,
  view?: object,
): Promise<Refusal | undefined> {
  const fields = Object.keys(changes);
  const host = question.context as Host;
  // An empty write is still a write, so the rule is asked once.
  const subjects = fields.length > 0 ? fields : view ? [] : [undefined];

  const checks = await Promise.all(
    subjects.map(async (field) => {
      const value = field === undefined ? undefined : changes[field];
      const check = aboutField(question, { field, value });
      check.changedModel = view;
      return host.answer(check).settle();
    }),
  );
  const denial = checks.find(({ allowed }) => !allowed);
  return (
    denial && { denial, fields: fields.filter((_, i) => !checks[i]!.allowed) }
  );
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
  const ability = (question.context as Host).abilityFor(question);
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
