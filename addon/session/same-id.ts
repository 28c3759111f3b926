import { idAsText } from '../core/ids.ts';

/** A server may send one id as `5` and as `'5'`. Two missing ids count as the same. */
export function isSameId(a: unknown, b: unknown): boolean {
  return a === b || comparable(a) === comparable(b);
}

/** An id as a value for `===` or a `Map`. An object such as `{ $oid: 'abc' }` counts by its contents. */
export function comparable(id: unknown): unknown {
  if (id == null) return undefined;
  const text = idAsText(id) ?? JSON.stringify(id);
  // An object that shows no contents must not equal every other.
  return text === '{}' ? id : text;
}
