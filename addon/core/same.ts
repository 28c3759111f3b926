/** Whether two values are one, or are arrays or plain objects with the same contents. */
export function isSame(a: unknown, b: unknown, depth: number): boolean {
  if (Object.is(a, b)) return true;
  if (depth === 0 || !isLiteral(a) || !isLiteral(b)) return false;

  const keys = Reflect.ownKeys(a);
  return (
    keys.length === Reflect.ownKeys(b).length &&
    keys.every((key) => key in b && isSame(a[key], b[key], depth - 1))
  );
}

function isLiteral(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== 'object' || !value) return false;
  return [Object.prototype, Array.prototype, null].includes(
    Reflect.getPrototypeOf(value),
  );
}
