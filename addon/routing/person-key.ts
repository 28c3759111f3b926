// Names a user and their tenant across reloads. A lost page stores this key, so it must not change.

import type { Reading } from '../session/asker.ts';

/** A user key that the stored format does not know. The user's `id` stands in for it, if there is one. */
const NESTED_USER_ID = /\.user_?id$/i;

/** Such as `"ada"[[],["acme"],[],[]]`: the user key or `id`, then the tenant's claims, as JSON. */
export function keyOf({ login, id }: Reading): string | undefined {
  const paths = [...(login?.keyFields.keys() ?? [])];
  const prefersId =
    paths.length > 0 && paths.every((path) => NESTED_USER_ID.test(path));
  const user = prefersId ? (id ?? login!.userKey) : (login?.userKey ?? id);
  return user == null
    ? undefined
    : JSON.stringify(user) + (JSON.stringify(login?.tenant) ?? '');
}

/** Whether `key` names this asker. A server may send one id as `5` and as `"5"`. */
export function isSameKey(key: string | undefined, asker: Reading): boolean {
  const unquoted = (text = '') => text.replace(/"(\d+)"/g, '$1');
  return !!key && unquoted(key) === unquoted(keyOf(asker));
}
