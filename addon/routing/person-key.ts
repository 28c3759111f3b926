// Names a user and their tenant across reloads. A lost page stores this key, so it must not change.

import { USER_KEYS, userKeyIn } from '../session/claims.ts';
import { isSameId } from '../session/same-id.ts';
import type { Reading } from '../session/asker.ts';

/** Such as `tokenData.user_id`. Stored pages name such a user by the `id` of the user object. */
const NESTED_USER_ID = /\.user_?id$/i;

/** Such as `"ada"[[],["acme"],[],[]]`: the user key or `id`, then the tenant's claims, as JSON. */
export function keyOf(asker: Reading, claims?: number): string | undefined {
  const { login, id } = asker;
  const user = isKeyInSession(asker) ? login!.userKey : (id ?? login?.userKey);
  const tenant = JSON.stringify(login?.tenant.slice(0, claims)) ?? '';
  return user == null ? undefined : JSON.stringify(user) + tenant;
}

/** Whether the key is known before the user has loaded. */
export function isKeyInSession({ login, claims }: Reading): boolean {
  if (login?.userKey === undefined) return false;
  const paths = USER_KEYS.filter((path) =>
    isSameId(userKeyIn(claims, [path]), login.userKey),
  );
  return !paths[0] || !paths.every((path) => NESTED_USER_ID.test(path));
}

/** Whether `key` names this asker. A server may send one id as `5` and as `"5"`. */
export function isSameKey(key: string | undefined, asker: Reading): boolean {
  const unquoted = (text = '') => text.replace(/"(\d+)"/g, '$1');
  // A stored key need not have the fifth list of tenants.
  const keys = [keyOf(asker), keyOf(asker, 4)];
  return !!key && keys.map(unquoted).includes(unquoted(key));
}
