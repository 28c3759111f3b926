// Who an authenticator's stored data is about. Tokens are never decoded.

import { isThenable } from '../core/async.ts';
import { valuesOf } from '../core/claims.ts';
import { readFrom } from '../ember/read.ts';

/** The first that is there names the user in a stored lost page, so the order must not change. */
export const USER_KEYS = [
  ...['user_id', 'userId', 'sub', 'userinfo.sub', 'tokenData.sub'],
  ...['userinfo.user_id', 'tokenData.user_id'],
  ...['userinfo.userId', 'tokenData.userId'],
];
const TENANTS = ['tid', 'org_id', 'tenant_id', 'organization_id'];

export function userKeyIn(data: unknown): unknown {
  return USER_KEYS.map((key) => readFrom(data, key)).find((key) => key != null);
}

/** Equal for `5` and `'5'`. */
export function textOf(value: unknown): string {
  return typeof value === 'object'
    ? JSON.stringify(value)
    : `${value as string}`;
}

/** The values of each claim that names a tenant, wherever in the data it stands. */
export function tenantIn(data: unknown): unknown[][] {
  return TENANTS.map((claim) => [...new Set(valuesOf(data, [claim]))]);
}

/** The stock `tenantKey`: the one tenant that the data names, or a list if it names several. */
export function tenantKeyIn(data: unknown): unknown {
  const tenants = [...new Set(tenantIn(data).flat())];
  return tenants.length > 1 ? tenants : tenants[0];
}

/** What a session's `isAuthenticated` says. A method or a promise is truthy, but says nothing. */
export function flagIn(isAuthenticated: unknown): boolean | undefined {
  return isAuthenticated === undefined ||
    typeof isAuthenticated === 'function' ||
    isThenable(isAuthenticated)
    ? undefined
    : Boolean(isAuthenticated);
}
