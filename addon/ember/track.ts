/**
 * Reads a property only to depend on it. A plain read whose value is unused would be dropped by
 * some minifiers, and then nothing would update in production.
 */
export function track<T extends object>(
  holder: T | undefined,
  key: keyof T,
): void {
  if (holder) Reflect.get(holder, key);
}
