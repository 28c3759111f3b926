// The grants in a token's claims. Tokens are never decoded: someone else has done that.

import { readFrom } from '../ember/platform.ts';
import type { GrantKind } from './types.ts';

const GRANTS: Record<GrantKind, string[]> = {
  roles: ['role', 'roles', 'realm_access.roles'],
  permissions: ['permissions', 'entitlements'],
  scopes: ['scope', 'scp'],
};

export const GRANT_KINDS: GrantKind[] = ['roles', 'permissions', 'scopes'];

export function grantsIn(data: unknown, kind: GrantKind): unknown[] {
  const lists = valuesOf(data, GRANTS[kind]);
  return kind === 'scopes'
    ? lists.map((list) => (typeof list === 'string' ? list.split(' ') : list))
    : lists;
}

/** The values of these claims, in each place where an authenticator may have put them. */
export function valuesOf(data: unknown, claims: string[]): unknown[] {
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
