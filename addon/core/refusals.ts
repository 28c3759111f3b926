/**
 * Whether a truthy result still means no: an empty list, an `Error`, a `Response` that is not `ok`,
 * or a decision that denies.
 */
export function isRefusal(result: unknown): boolean {
  if (typeof result !== 'object' || !result) return false;

  const isList = Symbol.iterator in result || 'objectAt' in result;
  return (
    result instanceof Error ||
    (isList &&
      (memberOf(result, 'length') ?? memberOf(result, 'size')) === 0) ||
    ('statusText' in result && memberOf(result, 'ok') === false) ||
    memberOf(result, 'allowed') === false ||
    memberOf(result, 'can') === false
  );
}

export function reasonIn(
  refusal: object,
): { reason: string; details: unknown } | undefined {
  const reason = memberOf(refusal, 'reason');
  return typeof reason === 'string'
    ? { reason, details: memberOf(refusal, 'details') }
    : undefined;
}

/** A WarpDrive record throws for a field that its schema lacks. */
function memberOf(object: object, key: string): unknown {
  return key in object ? Reflect.get(object, key) : undefined;
}
