// What the session's stored data says about who is signed in, and what new data means for that.

import { GRANT_KINDS, grantsIn } from '../core/claims.ts';
import { tenantIn, USER_KEYS, userKeyIn } from './claims.ts';
import { fieldsIn, haveSameFields, withFields } from './data-fields.ts';
import { isSameId } from './same-id.ts';
import type { Login } from './asker.ts';
import type { Fields } from './data-fields.ts';

export type DataSource = 'a sign-in' | 'a token refresh' | 'another tab';

/** The app's ways to read its data. */
export interface KeyReaders {
  userKey(data: unknown): unknown;
  tenantKey(data: unknown): unknown;
}

export interface StoredLogin extends Login {
  data: unknown;
  fields: Fields;
  /** The fields that name the user. A server may send more than one, or vary which. */
  keyFields: Fields;
  /** When the last two tokens came that changed nothing else, and still counted. */
  tokenTimes: number[];
  /** Set if `userKey` or `tenantKey` threw, so that there is no telling who this is. */
  failure?: { error: unknown };
}

export type UserKeys = Pick<StoredLogin, 'userKey' | 'keyFields'>;

const ONE_MINUTE = 60_000;

/** The stock `tenantKey`: the one tenant that the data names, or a list if it names several. */
export function tenantKeyIn(data: unknown): unknown {
  const tenants = [...new Set(tenantIn(data).flat())];
  return tenants.length > 1 ? tenants : tenants[0];
}

/** The login as if `data` were the first that the session has had. */
export function readLogin(data: unknown, readers: KeyReaders): StoredLogin {
  const login: StoredLogin = {
    ...{ person: {}, version: {}, data, tenant: [], tokenTimes: [] },
    ...{ fields: new Map(), keyFields: new Map() },
  };
  try {
    const fields = (login.fields = fieldsIn(data));
    const userKey = readers.userKey(data) ?? undefined;
    const isStockKey = userKey === userKeyIn(data);
    const namesUser = ([path, value]: [string, unknown]) =>
      value != null &&
      (isStockKey ? USER_KEYS.includes(path) : isSameId(value, userKey));
    const keyFields = new Map([...fields].filter(namesUser));
    return { ...login, userKey, keyFields, tenant: tenantOf(data, readers) };
  } catch (error) {
    return { ...login, failure: { error } };
  }
}

/** The data of a token refresh, with the user key and the `scope` that OAuth 2 lets it leave out. */
export function withOmitted(before: StoredLogin, fresh: StoredLogin): unknown {
  if (haveSameUser(before, fresh) === false) return fresh.data;

  const data = withFields(fresh.data, before.keyFields) as { scope?: unknown };
  const { scope } = before.data as typeof data;
  const keepsScope =
    scope !== undefined &&
    data.scope === undefined &&
    isAmong(fresh.tenant, before.tenant);
  return keepsScope ? { ...data, scope } : data;
}

/** What follows `last`. `fresh` is the new data taken by itself, which stands if it is about another person. */
export function nextLogin(
  last: StoredLogin | undefined,
  fresh: StoredLogin,
  source: DataSource,
): StoredLogin {
  if (!last || last.failure || fresh.failure) return fresh;

  const isSignIn = source === 'a sign-in';
  // ember-simple-auth copies the data at each write to the session, even of a locale.
  if (!isSignIn && haveSameFields(last.fields, fresh.fields)) return last;

  // A server need not say again whose token it has refreshed, or for which tenant. A sign-in must.
  const isSameUser = haveSameUser(last, fresh);
  if (!(isSameUser ?? !isSignIn)) return fresh;
  if (isSignIn) {
    return haveSameTenant(last, fresh)
      ? { ...fresh, person: last.person }
      : fresh;
  }
  if (!isAmong(fresh.tenant, last.tenant)) {
    const omitted = (i: number) => fresh.tenant[i]!.length === 0;
    const tenant = fresh.tenant.map((own, i) =>
      omitted(i) ? (last.tenant[i] ?? own) : own,
    );
    return { ...fresh, tenant };
  }

  const { person, version, tenant, isByRoute } = last;
  const login = { ...fresh, person, tenant, isByRoute };
  if (source === 'another tab' && !isSameUser) return login;

  login.userKey = last.userKey ?? fresh.userKey;
  const tokenTimes = last.tokenTimes.filter(
    (time) => Date.now() < time + ONE_MINUTE,
  );
  if (!haveSameFields(grantsOf(last), grantsOf(fresh)))
    return { ...login, tokenTimes };

  // Some servers send a new token with every response, so each load of the user would cause the next.
  return tokenTimes.length < 2
    ? { ...login, tokenTimes: [...tokenTimes, Date.now()] }
    : { ...login, tokenTimes, version };
}

/** Whether the user keys are equal, or else every field of them that both have is. Unset if one has no key. */
export function haveSameUser(a: UserKeys, b: UserKeys): boolean | undefined {
  if (a.userKey === undefined || b.userKey === undefined) return undefined;

  const shared = USER_KEYS.filter(
    (path) => a.keyFields.has(path) && b.keyFields.has(path),
  );
  const isEqual = (path: string) =>
    isSameId(a.keyFields.get(path), b.keyFields.get(path));
  return (
    isSameId(a.userKey, b.userKey) ||
    (shared.length > 0 && shared.every(isEqual))
  );
}

export function haveSameTenant(a: Login, b: Login): boolean {
  return isAmong(a.tenant, b.tenant) && isAmong(b.tenant, a.tenant);
}

/** One list for each stock claim, or else a single list for the app's own `tenantKey`. */
function tenantOf(data: unknown, readers: KeyReaders): unknown[][] {
  if (readers.tenantKey === tenantKeyIn) return tenantIn(data);
  const key = readers.tenantKey(data);
  return [key == null ? [] : [key]];
}

/** Whether each claim of `tenant` has only values that the same claim of `known` has. */
function isAmong(tenant: unknown[][], known: unknown[][]): boolean {
  return tenant.every((values, i) =>
    values.every((value) => known[i]?.some((old) => isSameId(old, value))),
  );
}

function grantsOf({ data }: StoredLogin): Fields {
  return fieldsIn(
    Object.fromEntries(
      GRANT_KINDS.map((kind) => [kind, grantsIn(data, kind).flat()]),
    ),
  );
}
