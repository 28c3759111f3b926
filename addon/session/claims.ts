// What an authenticator has stored: who the user is, and what they are granted. Tokens are never
// decoded.

import { isThenable } from '../core/async.ts';
import { readFrom } from '../ember/read.ts';
import type { GrantKind } from '../core/types.ts';

const GRANTS: Record<GrantKind, string[]> = {
  roles: ['role', 'roles', 'realm_access.roles'],
  permissions: ['permissions', 'entitlements'],
  scopes: ['scope', 'scp'],
};
/** The first that is there names the user in a stored lost page, so the order must not change. */
export const USER_KEYS = [
  ...['user_id', 'userId', 'sub', 'userinfo.sub', 'tokenData.sub'],
  ...['userinfo.user_id', 'tokenData.user_id'],
  ...['userinfo.userId', 'tokenData.userId'],
];
const TENANTS = ['tid', 'org_id', 'tenant_id', 'organization_id'];

export function grantsIn(data: unknown, kind: GrantKind): unknown[] {
  const lists = valuesOf(data, GRANTS[kind]);
  return kind === 'scopes'
    ? lists.map((list) => (typeof list === 'string' ? list.split(' ') : list))
    : lists;
}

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

function valuesOf(data: unknown, claims: string[]): unknown[] {
  const values = [];
  const tokenData = readFrom(data, 'tokenData');
  for (const holder of [data, tokenData, readFrom(data, 'userinfo')]) {
    for (const claim of claims) {
      const value = readFrom(holder, claim);
      if (value != null) values.push(value);
    }
  }
  return values;
}
