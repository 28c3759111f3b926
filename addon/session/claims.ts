import { readFrom } from '../core/grants.ts';
import type { GrantList } from '../core/grants.ts';
import type { GrantKind } from '../core/types.ts';

const CLAIMS: Record<GrantKind, string[]> = {
  roles: ['roles', 'realm_access.roles'],
  permissions: ['permissions', 'entitlements'],
  scopes: ['scope', 'scp'],
};

const splitScopes = new WeakMap<object, Record<string, [string, string[]]>>();

/** What the claims in an authenticator's stored data grant. Tokens are never decoded. */
export function grantsInClaims(data: unknown, kind: GrantKind): GrantList[] {
  const lists = [];

  for (const holder of [
    data,
    readFrom(data, 'tokenData'),
    readFrom(data, 'userinfo'),
  ]) {
    if (typeof holder !== 'object' || !holder) continue;

    for (const claim of CLAIMS[kind]) {
      const value = readFrom(holder, claim);
      const isSpaced = kind === 'scopes' && typeof value === 'string';
      lists.push(isSpaced ? split(holder, claim, value) : value);
    }
  }
  return lists;
}

function split(holder: object, claim: string, text: string): string[] {
  const known = splitScopes.get(holder) ?? {};
  if (known[claim]?.[0] !== text) {
    known[claim] = [text, text.split(' ')];
    splitScopes.set(holder, known);
  }
  return known[claim][1];
}
