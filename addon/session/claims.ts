// What an authenticator has stored: who the user is, and what they are granted. Tokens are never
// decoded.

import { readFrom } from '../ember/read.ts';
import type { GrantKind } from '../core/types.ts';

const GRANTS: Record<GrantKind, string[]> = {
  roles: ['role', 'roles', 'realm_access.roles'],
  permissions: ['permissions', 'entitlements'],
  scopes: ['scope', 'scp'],
};
const USER_KEYS = ['user_id', 'userId', 'sub', 'userinfo.sub', 'tokenData.sub'];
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

/** Equal for data about the same tenant, wherever in it the claims stand. */
export function tenantIn(data: unknown): string {
  return JSON.stringify(
    TENANTS.map((claim) => [...new Set(valuesOf(data, [claim]))]),
  );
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
