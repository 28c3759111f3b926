import { isThenable } from '../../core/async.ts';
import { describe, fail } from '../../core/errors.ts';
import type { AccessTableOptions } from './types.ts';

export type Options = Required<AccessTableOptions>;

export const GUEST = 'guest';
const KEYS = ['users', 'models', 'strings', 'attributes'];

/** Fills in the defaults. A mistake throws, or the table would lack rows and nobody would notice. */
export function readOptions(given: AccessTableOptions): Options {
  for (const [key] of entriesOf(given, 'its options')) {
    if (!KEYS.includes(key))
      refuse(`has no option "${key}". Its options: ${KEYS.join(', ')}.`);
  }
  const { users = {}, models = {}, strings = [], attributes = {} } = given;

  for (const [name, user] of entriesOf(users, 'users')) {
    if (name === GUEST)
      refuse('adds the guest itself. Remove that user, or rename them.');
    if (Object(user) !== user || isThenable(user)) {
      refuse(
        `expects the user "${name}" to be an object, or a function that signs them in, but got ${kindOf(user)}.`,
      );
    }
  }
  for (const [ability, named] of entriesOf(models, 'models')) {
    for (const [name, model] of entriesOf(
      named,
      `the models of "${ability}"`,
    )) {
      if ((model !== null && Object(model) !== model) || isThenable(model)) {
        refuse(
          `expects the ${ability} "${name}" to be an object, a function that makes one, or null, but got ${kindOf(model)}. Each model needs a name, as in { ${ability}: { own: { id: 1 } } }.`,
        );
      }
    }
  }
  if (!Array.isArray(strings) || strings.some((it) => typeof it !== 'string'))
    refuse('expects strings to be a list, such as ["export report"].');
  for (const [string, named] of entriesOf(attributes, 'attributes')) {
    for (const [name, set] of entriesOf(named, `the attributes of "${string}"`))
      entriesOf(set, `the attributes "${name}" of "${string}"`);
  }
  return { users, models, strings, attributes };
}

export function refuse(message: string): never {
  fail(`accessTable() ${message}`);
}

/** Runs the app's own code. If that throws, the error says what the table was doing. */
export async function explaining<T>(
  doing: string,
  work: () => T,
): Promise<Awaited<T>> {
  try {
    return await work();
  } catch (cause) {
    const message = `accessTable() could not ${doing}: ${messageOf(cause)}`;
    throw new Error(`ember-abilities: ${message}`, { cause });
  }
}

export function messageOf(error: unknown): string {
  const { message, status } = Object(error) as Record<string, unknown>;
  if (typeof message === 'string') return message;
  return typeof status === 'number' ? `status ${status}` : describe(error);
}

function entriesOf(value: unknown, what: string): [string, unknown][] {
  if (!value || Object.getPrototypeOf(value) !== Object.prototype)
    refuse(`expects ${what} as a plain object, but got ${kindOf(value)}.`);
  if (Object.hasOwn(value, '')) refuse(`found an empty name in ${what}.`);
  return Object.entries(value);
}

function kindOf(value: unknown): string {
  if (isThenable(value)) return 'a promise';
  return Array.isArray(value) ? 'a list' : describe(value);
}
