// What the session's stored data says about who is signed in, and what new data means for that.

import { grantsIn } from '../core/claims.ts';
import {
  tenantIn,
  tenantKeyIn,
  textOf,
  USER_KEYS,
  userKeyIn,
} from './claims.ts';
import { fieldsIn, haveSameFields } from './data-fields.ts';
import type { Fields } from './data-fields.ts';

/** How data arrives. A sign-in `by a route` happens in a route's hook, as after a trip to a provider. */
export type DataSource =
  'a sign-in' | 'a sign-in by a route' | 'a token refresh' | 'another tab';

/** The app's ways to read its data. */
export interface KeyReaders {
  userKey(data: unknown): unknown;
  tenantKey?: unknown;
}

/**
 * One state of a signed-in session. Each new state gets the next `version`.
 */
export interface Login {
  version: number;
  /** The version in which this user, in this tenant, arrived. */
  firstVersion: number;
  /** The last version that made us load the user and ask the rules again. A rotating token may not. */
  reloadVersion: number;
  /** The earliest version that is surely about the same user. Another tab's data with no user key may be anybody's. */
  sameUserVersion: number;
  /** The time of `reloadVersion`. */
  changedAt: number;
  /** How this person arrived, or last signed in. */
  source: DataSource;
  /** Whether another tab wrote this version. */
  isFromOtherTab: boolean;

  data: unknown;
  fields: Fields;
  /** If a token refresh leaves out `userKey`, `keyFields` or `tenant`, they keep their earlier values. */
  userKey?: unknown;
  /** The fields that name the user. A server may send more than one, or vary which. */
  keyFields: Fields;
  /** The values of each claim that names a tenant. */
  tenant: unknown[][];
  /** Set if `userKey` or `tenantKey` threw, so that there is no telling who this is. */
  failure?: { error: unknown };
}

/** With rotating tokens, a new token counts as a change this often at most. */
const ONE_MINUTE = 60_000;

/** The login as if `data` were the first that the session has had. */
export function firstLogin(
  data: unknown,
  version: number,
  source: DataSource,
  readers: KeyReaders,
): Login {
  const login: Login = {
    ...{
      version,
      firstVersion: version,
      reloadVersion: version,
      sameUserVersion: version,
    },
    ...{
      changedAt: Date.now(),
      source,
      data,
      isFromOtherTab: source === 'another tab',
    },
    ...{ fields: new Map(), keyFields: new Map(), tenant: [] },
  };
  try {
    const fields = (login.fields = fieldsIn(data));
    const userKey = readers.userKey(data) ?? undefined;
    const isStockKey = userKey === userKeyIn(data);
    const keyFields = new Map(
      [...fields].filter(
        ([path, value]) =>
          value != null &&
          (isStockKey
            ? USER_KEYS.includes(path)
            : textOf(value) === textOf(userKey)),
      ),
    );
    const tenant = tenantOf(data, readers);
    return { ...login, userKey, keyFields, tenant };
  } catch (error) {
    return { ...login, failure: { error } };
  }
}

/**
 * What follows `last` when new data arrives. `fresh` is that data taken by itself, and it is the
 * result if the data is about another person.
 */
export function nextLogin(
  last: Login | undefined,
  fresh: Login,
  isRotatingToken: (isSignIn: boolean) => boolean,
): Login {
  if (!last || last.failure || fresh.failure) return fresh;

  const { source } = fresh;
  const isSignIn = source !== 'a token refresh' && source !== 'another tab';
  // A server need not say again whose token it has refreshed, or for which tenant. A sign-in must.
  const isSameUser =
    last.userKey !== undefined && fresh.userKey !== undefined
      ? haveSameUserKey(last, fresh)
      : !isSignIn;
  const isSameTenant =
    isAmong(fresh.tenant, last.tenant) &&
    (!isSignIn || isAmong(last.tenant, fresh.tenant));
  if (!isSameUser) return fresh;

  const login = {
    ...fresh,
    userKey: last.userKey ?? fresh.userKey,
    keyFields: new Map([
      ...(isSignIn ? [] : last.keyFields),
      ...fresh.keyFields,
    ]),
  };
  if (!isSameTenant)
    return isSignIn ? login : { ...login, tenant: withOmitted(fresh, last) };

  login.firstVersion = last.firstVersion;
  login.tenant = last.tenant;
  if (!isSignIn) login.source = last.source;
  if (source === 'another tab' && last.userKey === undefined) return login;

  login.sameUserVersion = last.sameUserVersion;
  const isIgnored =
    isRotatingToken(isSignIn) &&
    login.userKey === last.userKey &&
    haveSameFields(grantsOf(last), grantsOf(fresh)) &&
    fresh.changedAt < last.changedAt + ONE_MINUTE;
  return isIgnored
    ? { ...login, reloadVersion: last.reloadVersion, changedAt: last.changedAt }
    : login;
}

/** Whether the keys are equal, or else every stock field that both have is. */
function haveSameUserKey(a: Login, b: Login): boolean {
  const shared = USER_KEYS.filter(
    (path) => a.keyFields.has(path) && b.keyFields.has(path),
  );
  const isEqual = (path: string) =>
    textOf(a.keyFields.get(path)) === textOf(b.keyFields.get(path));
  return (
    textOf(a.userKey) === textOf(b.userKey) ||
    (shared.length > 0 && shared.every(isEqual))
  );
}

/** One list for each stock claim, or else a single list for the app's own `tenantKey`. */
function tenantOf(data: unknown, readers: KeyReaders): unknown[][] {
  const { tenantKey } = readers;
  // An app may have a property of its own with this name.
  if (tenantKey === tenantKeyIn || typeof tenantKey !== 'function')
    return tenantIn(data);

  const key: unknown = tenantKey.call(readers, data);
  return [key == null ? [] : [key]];
}

/** Whether each claim of `tenant` has only values that the same claim of `known` has. */
function isAmong(tenant: unknown[][], known: unknown[][]): boolean {
  return tenant.every((values, i) =>
    values.every((value) => known[i]?.map(textOf).includes(textOf(value))),
  );
}

/** The tenant of `fresh`, in which a claim that says nothing new keeps its last values. */
function withOmitted(fresh: Login, last: Login): unknown[][] {
  return fresh.tenant.map((values, i) => {
    const known = last.tenant[i] ?? [];
    return isAmong([values], [known]) ? known : values;
  });
}

function grantsOf({ data }: Login): Fields {
  const kinds = ['roles', 'permissions', 'scopes'] as const;
  return fieldsIn(
    Object.fromEntries(
      kinds.map((kind) => [kind, grantsIn(data, kind).flat()]),
    ),
  );
}
