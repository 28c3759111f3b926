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

export function userKeyIn(data: unknown, keys = USER_KEYS): unknown {
  return keys.map((key) => readFrom(data, key)).find((key) => key != null);
}

/** The values of each claim that names a tenant. A fifth list has those of Clerk, Cognito and Keycloak. */
export function tenantIn(data: unknown): unknown[][] {
  const lists = TENANTS.map((claim) => valuesOf(data, [claim]));
  const others = ['tokenData', 'userinfo']
    .map((key) => readFrom(data, key))
    .flatMap((claims) => [
      readFrom(claims, 'o.id'),
      readFrom(claims, 'custom:tenant_id'),
      onlyOrganizationIn(readFrom(claims, 'organization')),
    ])
    .filter((value) => value != null);
  if (others.length > 0) lists.push(others);
  return lists.map((values) => [...new Set(values)]);
}

/** Keycloak lists the user's organizations, by name or as keys. Only a single one is a tenant. */
function onlyOrganizationIn(claim: unknown): unknown {
  if (typeof claim !== 'object' || !claim) return claim;
  const names: unknown[] = Array.isArray(claim) ? claim : Object.keys(claim);
  return names.length === 1 ? names[0] : undefined;
}

/** What a session's `isAuthenticated` says. A method or a promise is truthy, but says nothing. */
export function flagIn(isAuthenticated: unknown): boolean | undefined {
  return isAuthenticated === undefined ||
    typeof isAuthenticated === 'function' ||
    isThenable(isAuthenticated)
    ? undefined
    : Boolean(isAuthenticated);
}
