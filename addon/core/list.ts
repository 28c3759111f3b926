import { describe, fail } from './errors.ts';

/** A copy of any iterable but a string, whose letters would pass for items. */
export function listOf<T>(items: Iterable<T>, what: string): T[] {
  if (typeof items !== 'object' || !items?.[Symbol.iterator]) {
    fail(`expected a list of ${what}, but got ${describe(items)}.`);
  }
  return [...items];
}
