import { chainOf } from './properties.ts';

/**
 * Whether an object is like one written as `{ … }`. This does not compare its prototype with
 * `Object.prototype`, because Jest and some query parsers make objects with an empty prototype of their own.
 */
export function isPlainObject(
  value: unknown,
): value is Record<string, unknown> {
  if (typeof value !== 'object' || !value) return false;
  const parent = Reflect.getPrototypeOf(value);
  return (
    parent === Object.prototype ||
    !parent ||
    (!Reflect.getPrototypeOf(parent) && Object.keys(parent).length === 0)
  );
}

/**
 * Whether an object's own keys show all that it holds. That is true of a plain object and of a
 * `trackedObject`, whose class has no members. It is not true of a promise, a `Map` or a record.
 */
export function hasOnlyOwnKeys(value: object): boolean {
  if (isPlainObject(value)) return true;
  const prototypes = chainOf(value).slice(1);
  return (
    Object.keys(prototypes.pop()!).length === 0 &&
    prototypes.every((members) =>
      Reflect.ownKeys(members).every((key) => key === 'constructor'),
    )
  );
}
