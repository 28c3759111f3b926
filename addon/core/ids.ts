import { fail } from './errors.ts';
import { isPlainObject } from './plain.ts';

/** An id as text, so that `7` equals `'7'`. An object is an id only if it has text of its own, as an ObjectId does. */
export function idAsText(id: unknown): string | undefined {
  if (typeof id === 'string') return id || undefined;
  if (Number.isFinite(id) || typeof id === 'bigint') return `${id as number}`;
  if (typeof id !== 'object' || !id || Array.isArray(id)) return undefined;
  // A Buffer's own text is the same for all bytes that are not UTF-8.
  if (id instanceof Uint8Array) return id.join() || undefined;

  const { toString } = id as { toString?: unknown };
  const text: unknown = typeof toString === 'function' && toString.call(id);
  return typeof text === 'string' && !text.startsWith('[object ')
    ? idAsText(text)
    : undefined;
}

/** With `===`, a user whose id is missing would own every record that has no owner. */
export function assertHasId(user: unknown): void {
  if (typeof user !== 'object' || !user || !('id' in user)) return;
  // A record that has yet to be saved has `null`.
  if (user.id === undefined || (user.id === null && isPlainObject(user))) {
    fail(
      `the user's id is ${user.id}. If the token names nobody, use null as the user.`,
    );
  }
}
