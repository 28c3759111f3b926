import { describe, fail } from './errors.ts';

/** A copy of any iterable but a string or a `Map`, whose letters or pairs would pass for items. */
export function listOf<T>(items: Iterable<T>, what: string): T[] {
  if (items instanceof Map)
    fail(`expected a list of ${what}, but got a Map. Pass its values().`);
  if (typeof items !== 'object' || !items?.[Symbol.iterator])
    fail(`expected a list of ${what}, but got ${describe(items)}.`);
  return [...items];
}
