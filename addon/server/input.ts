// A server takes much of its input from requests, so it refuses what a browser would let pass.

import { isThenable } from '../core/async.ts';
import { assertAttributes } from '../core/attributes.ts';
import { describe, fail } from '../core/errors.ts';
import { mayBePlace } from '../core/grant-warnings.ts';
import { listOf } from '../core/list.ts';
import { definerOf } from '../core/properties.ts';
import type { Check } from '../core/check.ts';
import type { Attributes } from '../core/types.ts';

const MOST_CHANGES = 1000;
const LONGEST_FIELD = 1000;
const RESERVED_ATTRIBUTES = ['user', 'session', 'model'];

/**
 * Whether an object is like one written as `{ … }`. This does not compare its prototype with
 * `Object.prototype`, because Jest and some query parsers make objects with an empty prototype of their own.
 */
export function isPlainObject(value: unknown): value is Attributes {
  if (typeof value !== 'object' || !value) return false;
  const parent = Reflect.getPrototypeOf(value);
  return (
    !parent ||
    (!Reflect.getPrototypeOf(parent) && Object.keys(parent).length === 0)
  );
}

/** A misspelt option would fall back to its default, which may grant more. */
export function assertOptions(
  options: unknown,
  known: string[],
  method: string,
): void {
  if (!isPlainObject(options))
    fail(`${method} takes an object of options, but got ${describe(options)}.`);
  for (const key of Object.keys(options)) {
    if (!known.includes(key)) {
      fail(
        `${method} has no option ${describe(key)}. Its options: ${known.join(', ')}.`,
      );
    }
  }
}

/** A promise has none of a record's fields, so a rule such as `!this.model.isDraft` would allow it. */
export function assertAwaited(value: unknown, what: string): void {
  if (isThenable(value)) fail(`got a promise as the ${what}. Await it first.`);
}

/** Like `listOf`, but not for a `Map`, whose pairs would pass for the items. */
export function itemsOf<T>(items: Iterable<T>, what: string): T[] {
  if (items instanceof Map)
    fail(
      `expected a list of ${what}, but got a Map. Pass its values() or keys().`,
    );
  return listOf(items, what);
}

/** If the second argument of `hasRole` were ignored, the answer would be about the wrong place. */
export function assertPlace(where: unknown, name: string): void {
  if (typeof where === 'object' && where && 'in' in where) {
    assertAwaited(where.in, 'place');
  } else if (mayBePlace(where)) {
    fail(
      `a rule asks for the grant ${describe(name)} with a second argument that is not { in: place }. Pass that to ask about another place than the model, or leave the argument out.`,
    );
  }
}

/** A request's key or value must not replace a member that the ability keeps for its own use. */
export function assertNoOwnMember(
  ability: object,
  key: string,
  check: Check,
): void {
  const definer = definerOf(ability, key);
  if (!definer || Object.hasOwn(check.attributes ?? {}, key)) return;

  const member = Reflect.getOwnPropertyDescriptor(definer, key)!;
  if (member.get ? !member.set : member.value != null) {
    fail(
      `"${check.string}" is asked about a field, which sets this.${key}, but the ${check.ability} ability has its own "${key}". Rename that member of the ability.`,
    );
  }
}

/** A promise, an id or a query's empty list of rows is truthy, and would pass for someone signed in. */
export function assertRecord(value: unknown, what: string): void {
  if (value == null) return;
  assertAwaited(value, what);
  if (typeof value !== 'object' || Array.isArray(value)) {
    const given = Array.isArray(value) ? 'a list' : typeof value;
    fail(`expected the ${what} to be an object or null, but got ${given}.`);
  }
}

/** A rule sees only the attributes' own keys. A promise or a `Map` has none, so it would pass for no attributes. */
export function assertPlainAttributes(attributes: unknown): void {
  assertAttributes(attributes);
  if (!isPlainObject(attributes)) {
    fail(
      'expected attributes to be a plain object, and not a promise, a Map or an instance of another class.',
    );
  }
}

/** Attributes may be copied from a request, which must not choose who is asking, or about what. */
export function assertSafeAttributes(attributes: Attributes | undefined): void {
  if (attributes == null) return;
  assertPlainAttributes(attributes);
  for (const key of RESERVED_ATTRIBUTES) {
    if (key in attributes) {
      fail(
        `a server takes no "${key}" attribute. Pass the user to for(), and the model as the check's second argument.`,
      );
    }
  }
}

/** The keys of a write, each with its value. */
export function entriesOf(changes: unknown): [field: string, value: unknown][] {
  if (!isPlainObject(changes))
    failBadRequest('the changes must be a plain object');

  const keys = Reflect.ownKeys(changes);
  if (keys.length > MOST_CHANGES)
    failBadRequest('the changes may have at most 1,000 keys');

  return keys.map((key) => {
    if (typeof key !== 'string' || key.length > LONGEST_FIELD)
      failBadRequest(
        'the changes need keys that are text of at most 1,000 characters',
      );
    assertNotBuiltIn(key);
    return [key, changes[key]];
  });
}

/** The names that `permittedFields` was given, which may be the keys of a request's body. */
export function fieldNamesOf(fields: Iterable<string>): string[] {
  const names = itemsOf(fields, 'fields');
  for (const name of names) {
    if (typeof name !== 'string')
      failBadRequest('the name of a field must be text');
    assertNotBuiltIn(name);
  }
  return names;
}

/** `EDITABLE[this.field]` is truthy for "constructor", and assigning "__proto__" sets a prototype. */
function assertNotBuiltIn(field: string): void {
  if (field in Object.prototype)
    failBadRequest(`no field may be named "${field}"`);
}

/** The fault is the request's, so the error has the status that Express and others then send. */
function failBadRequest(problem: string): never {
  const error = new Error(`ember-abilities: ${problem}.`);
  throw Object.assign(error, { status: 400 });
}
