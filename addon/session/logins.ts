import { get } from '@ember/object';
import { Reporter } from '../core/reporter.ts';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import {
  flagIn,
  grantsIn,
  tenantIn,
  textOf,
  userKeyIn,
  userKeysIn,
} from './claims.ts';
import { changesBetween, Renewals, valuesIn } from './renewals.ts';

/** One state of a session's stored data. A token refresh makes a new one with the same `person`. */
export interface Login {
  data: unknown;
  values?: Map<string, unknown>;
  /** As JSON, if this data or an earlier state of it has one. */
  userKey?: string;
  /** The same as text, with any other claims that name the user. */
  names?: Record<string, string>;
  tenant?: unknown[][];
  /** The same object until the data is surely about someone else. */
  person: object;
  /** The same object for as long as it surely is not. Another tab's data with no key is neither. */
  proof: object;
  /** Set if `userKey` threw, so that there is no telling who this is. */
  failure?: { error: unknown };
}

/** Tells another person's data from a token refresh, and both from any other write to a session. */
export class Logins {
  /** Calls of `authenticate()` under way. New data during one is a sign-in, not a refresh. */
  authenticating = 0;
  /** Sign-ins that left the data as it was, as one with cookies may. */
  readonly unseen = new Cell(0);
  readonly renewals = new Renewals();

  #session: object;
  #userKey: (data: unknown) => unknown;
  #last: Login | undefined;
  #content: unknown;
  #current = new Cached(() => {
    const login = this.#read(this.#last);
    if (login?.person !== this.#last?.person) this.renewals.forget();
    return (this.#last = login);
  });
  #reporter = DEV && new Reporter();

  constructor(session: object, userKey: (data: unknown) => unknown) {
    this.#session = session;
    this.#userKey = userKey;
  }

  get current(): Login | undefined {
    return this.#current.value;
  }

  #read(last: Login | undefined): Login | undefined {
    if (!flagIn(get(this.#session, 'isAuthenticated'))) return undefined;

    // ember-simple-auth replaces `data` when another tab writes, and edits it when this one does.
    const content = get(this.#session, 'data');
    const isRefresh = content === this.#content && !this.authenticating;
    this.#content = content;

    // Only `get()` tracks this path.
    const data = get(this.#session, 'data.authenticated') ?? {};
    const login: Login = { data, person: {}, proof: {} };
    let changes: string[] | undefined;
    try {
      login.values = valuesIn([this.unseen.value, data]);
      changes = last?.values && changesBetween(last.values, login.values);
      if (changes?.length === 0) return last;

      login.tenant = tenantIn(data);
      const key = this.#userKey(data) ?? undefined;
      login.userKey = JSON.stringify(key);
      login.names = {
        ...(key === userKeyIn(data) && userKeysIn(data)),
        ...(key !== undefined && { '': textOf(key) }),
      };
    } catch (error) {
      return { ...login, tenant: undefined, failure: { error } };
    }
    if (!last?.tenant) return login;

    // A server need not say again whose token it has refreshed, or for which tenant.
    const isSameUser =
      last.userKey && login.userKey
        ? nameOneUser(last.names!, login.names)
        : !this.authenticating;
    if (!isSameUser) return login;
    login.userKey = last.userKey ?? login.userKey;
    login.names = { ...last.names, ...login.names };

    const known = last.tenant;
    const isKnown = (values: unknown[], i: number) =>
      values.every((value) => known[i]!.map(textOf).includes(textOf(value)));
    const isSameTenant = login.tenant.every(isKnown);
    login.tenant = login.tenant.map((values, i) =>
      isKnown(values, i) ? known[i]! : values,
    );
    if (!isSameTenant) return login;

    if (DEV && hasScope(last) && !hasScope(login)) {
      (this.#reporter as Reporter).log(
        'warn',
        'a token refresh has dropped scope from the session, so hasScope() now denies. Have the server send it again, or set refreshAccessTokensWithScope on the authenticator.',
      );
    }
    login.person = last.person;
    if (!last.userKey && !isRefresh) return login;

    login.proof = last.proof;
    return this.renewals.isOurs(
      // Signing in again, as for a second factor, is not explained by refreshes.
      this.authenticating ? [...changes!, 'sign-in token'] : changes!,
      isRefresh,
    )
      ? Object.assign(last, login)
      : login;
  }
}

/** Whether the keys are equal, or else every claim that both have is. */
function nameOneUser(
  a: Record<string, string>,
  b: Record<string, string>,
): boolean {
  const shared = Object.keys(a).filter((path) => path && path in b);
  return (
    a[''] === b[''] ||
    (shared.length > 0 && shared.every((path) => a[path] === b[path]))
  );
}

function hasScope({ data }: Login): boolean {
  return grantsIn(data, 'scopes').length > 0;
}
