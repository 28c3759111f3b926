import { get } from '@ember/object';
import { Reporter } from '../core/reporter.ts';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { grantsIn, tenantIn } from './claims.ts';

/** One state of a session's stored data. A token refresh makes a new one with the same `person`. */
export interface Login {
  data: unknown;
  fingerprint?: string;
  /** As JSON, if the data has one. */
  userKey?: string;
  tenant?: string;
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

  #session: object;
  #userKey: (data: unknown) => unknown;
  #last: Login | undefined;
  #content: unknown;
  #current = new Cached(() => (this.#last = this.#read(this.#last)));
  #reporter = DEV && new Reporter();

  constructor(session: object, userKey: (data: unknown) => unknown) {
    this.#session = session;
    this.#userKey = userKey;
  }

  get current(): Login | undefined {
    return this.#current.value;
  }

  #read(last: Login | undefined): Login | undefined {
    if (!get(this.#session, 'isAuthenticated')) return undefined;

    // ember-simple-auth replaces `data` when another tab writes, and edits it when this one does.
    const content = get(this.#session, 'data');
    const isRefresh = content === this.#content && !this.authenticating;
    this.#content = content;

    // Only `get()` tracks this path.
    const data = get(this.#session, 'data.authenticated') ?? {};
    const login: Login = { data, person: {}, proof: {} };
    try {
      login.fingerprint = JSON.stringify([this.unseen.value, data], sortKeys);
      if (login.fingerprint === last?.fingerprint) return last;

      login.tenant = tenantIn(data);
      login.userKey = JSON.stringify(this.#userKey(data) ?? undefined);
    } catch (error) {
      return { ...login, tenant: undefined, failure: { error } };
    }

    // A server need not say again whose token it has refreshed.
    if (isRefresh) login.userKey ??= last?.userKey;
    const isSamePerson =
      last &&
      last.userKey === login.userKey &&
      last.tenant === login.tenant &&
      (login.userKey || !this.authenticating);
    if (!isSamePerson) return login;

    if (DEV && hasScope(last) && !hasScope(login)) {
      (this.#reporter as Reporter).log(
        'warn',
        'a token refresh has dropped scope from the session, so hasScope() now denies. Have the server send it again, or set refreshAccessTokensWithScope on the authenticator.',
      );
    }
    login.person = last.person;
    if (login.userKey || isRefresh) login.proof = last.proof;
    return login;
  }
}

function hasScope({ data }: Login): boolean {
  return grantsIn(data, 'scopes').length > 0;
}

function sortKeys(_: string, value: unknown): unknown {
  return typeof value === 'object' && value && !Array.isArray(value)
    ? Object.fromEntries(
        Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)),
      )
    : value;
}
