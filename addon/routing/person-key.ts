// Names a user and their tenant across reloads. A lost page stores this key, so it must not change.

import type { Reading } from '../session/asker.ts';

/** Such as `tokenData.user_id`. Stored pages name such a user by the `id` of the user object. */
const NESTED_USER_ID = /\.user_?id$/i;

/** Such as `"ada"[[],["acme"],[],[]]`: the user key or `id`, then the tenant's claims, as JSON. */
export function keyOf(asker: Reading): string | undefined {
  const { login, id } = asker;
  const user = isKeyInSession(asker) ? login!.userKey : (id ?? login?.userKey);
  return user == null
    ? undefined
    : JSON.stringify(user) + (JSON.stringify(login?.tenant) ?? '');
}

/** Whether the key is known before the user has loaded. */
export function isKeyInSession({ login }: Reading): boolean {
  const paths = [...(login?.keyFields.keys() ?? [])];
  const isNested =
    paths.length > 0 && paths.every((path) => NESTED_USER_ID.test(path));
  return login?.userKey !== undefined && !isNested;
}

/** Whether `key` names this asker. A server may send one id as `5` and as `"5"`. */
export function isSameKey(key: string | undefined, asker: Reading): boolean {
  const unquoted = (text = '') => text.replace(/"(\d+)"/g, '$1');
  return !!key && unquoted(key) === unquoted(keyOf(asker));
}
