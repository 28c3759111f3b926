// Which results of a rule are a yes.

import { isThenable } from './async.ts';
import type { Check } from './check.ts';

/** The result of a native rule or hook, as it is if it is `true` or falsy. Anything else is a mistake. */
export function onlyTrue(result: unknown, check: Check): unknown {
  if (result === true || !result) return result;
  if (isThenable(result)) return onlyTrueLater(result, check);

  return check.oddResult(result);
}

async function onlyTrueLater(result: unknown, check: Check): Promise<unknown> {
  return onlyTrue(await result, check);
}

/**
 * As in ember-can, whatever is truthy is a yes. These are not: an empty list, an `Error`, a
 * `Response` that is not `ok`, and a decision that denies.
 */
export function isYes(result: unknown): boolean {
  if (typeof result !== 'object' || !result) return Boolean(result);

  const isList = Symbol.iterator in result || 'objectAt' in result;
  return !(
    result instanceof Error ||
    (isList &&
      (memberOf(result, 'length') ?? memberOf(result, 'size')) === 0) ||
    ('statusText' in result && memberOf(result, 'ok') === false) ||
    memberOf(result, 'allowed') === false ||
    memberOf(result, 'can') === false
  );
}

/** The reason in a result such as `{ can: false, reason }`. */
export function reasonIn(
  refusal: unknown,
): { reason: string; details: unknown } | undefined {
  if (typeof refusal !== 'object' || !refusal) return undefined;

  const reason = memberOf(refusal, 'reason');
  return typeof reason === 'string'
    ? { reason, details: memberOf(refusal, 'details') }
    : undefined;
}

/** A WarpDrive record throws for a field that its schema lacks. */
function memberOf(object: object, key: string): unknown {
  return key in object ? Reflect.get(object, key) : undefined;
}
