import { isSame } from '../core/same.ts';
import { idLike } from '../checks/subjects.ts';
import { readField, unproxy } from '../ember/read.ts';
import { isSameId } from '../session/same-id.ts';
import type { Check } from '../core/check.ts';

/** For a check that is about a proxy, or has yet to be answered: its question as it stood. */
const pins = new WeakMap<Check, unknown[]>();

function partsOf({ string, model, attributes }: Check): unknown[] {
  return [string, model, ...Object.entries(attributes ?? {}).flat()];
}

/** Notes which record each proxy in a check points to. An async relationship keeps its proxy when its record changes. */
export function pin(check: Check): Check {
  // A pending check's `user` attribute may yet turn from a promise into a user.
  let mayChange = !!check.pending || targetOf(check.model) !== check.model;
  for (const key in check.attributes)
    mayChange ||= targetOf(check.attributes[key]) !== check.attributes[key];
  if (mayChange) pins.set(check, partsOf(check).map(targetOf));
  return check;
}

/** Notes that `answer` is to the question of `check`, which is pinned. */
export function pinLike(answer: Check, check: Check): Check {
  pins.set(answer, pins.get(check)!);
  return answer;
}

function targetOf(part: unknown): unknown {
  try {
    return unproxy(part);
  } catch {
    return part;
  }
}

export function isSameQuestion(one: Check, other: Check): boolean {
  return orFalse(() => haveSameParts(one, other));
}

function haveSameParts(one: Check, other: Check): boolean {
  const a = pins.get(one) ?? partsOf(one);
  const b = pins.get(other) ?? partsOf(other);
  return (
    a.length === b.length &&
    a.every(
      (part, i) =>
        isSame(part, b[i], 3) ||
        // An attribute that is plain data counts by all of its contents.
        ((i === 1 || part?.constructor !== Object) && isSameModel(part, b[i])),
    )
  );
}

/** Whether two models are one: the same object, or of the same class with an equal id. `a` is the older. */
export function isSameModel(a: unknown, b: unknown): boolean {
  return orFalse(() => haveSameId(a, b));
}

function haveSameId(a: unknown, b: unknown): boolean {
  if (isSame(a, b, 3)) return true;
  // `can-visit` has a list of them.
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((x, i) => isSameModel(x, b[i]));

  const isSameType =
    a?.constructor === b?.constructor &&
    // Plain objects, and WarpDrive's schema records, have one class for all types.
    ['type', '$type'].every((key) => readField(a, key) === readField(b, key));
  if (!isSameType) return false;

  const id = idLike(a, a);
  return id != null && isSameId(id, idLike(a, b));
}

/** A model may throw when it is read. That would stop the render, with the last yes still showing. */
function orFalse(compare: () => boolean): boolean {
  try {
    return compare();
  } catch {
    return false;
  }
}
