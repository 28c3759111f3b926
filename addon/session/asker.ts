// Who is asking, as one value, and the one function that says what has changed about them.

import { GRANT_KINDS, grantsIn } from '../core/claims.ts';
import { tenantIn, userKeyIn } from './claims.ts';
import { comparable, isSameId } from './same-id.ts';
import type { Asker, CurrentUser } from '../core/types.ts';

/** What the session's data says about who is signed in. */
export interface Login {
  /** Equal for as long as the data is about one user in one tenant. */
  person: unknown;
  /** Equal for as long as the rules need not be asked again. */
  version: unknown;
  userKey?: unknown;
  /** The values of each claim that names a tenant. */
  tenant: unknown[][];
  /** Whether a route's hook signed them in, as after a trip to a provider. */
  isByRoute?: boolean;
}

/** All that is known about who is asking, as read at one moment. */
export interface Reading extends Pick<Asker, 'status' | 'user' | 'error'> {
  /** What the session's `isAuthenticated` says or, if it says nothing, whether there is a user. */
  hasSession?: boolean;
  /** True for a guest, unless the app has its own `ready()`: their user may then be on the way. */
  isSurelyGuest?: boolean;
  /** The last `person` who is known to have left, because the app's own `ready()` settled with no user. */
  lastPersonToLeave?: number;
  /** The user's `id`. */
  id?: unknown;
  /** The session's data. ember-simple-auth replaces this object at each write. */
  claims?: unknown;
  login?: Login;
  /** What `withCurrentUser` last loaded. A reload replaces it, even if it gives the same user. */
  loaded?: { user: unknown };
  /** How often `can.refresh()` has been called. */
  refreshes?: number;
}

export interface SessionAsker extends Reading, Asker {
  /** This person's user as last seen. It outlasts a moment with no user, as during a reload. */
  lastSeen?: { user: CurrentUser; id: unknown };
}

/**
 * The asker that follows `last`. `isCopy` says that the user is a new object only because a getter
 * builds one at each read.
 */
export function nextAsker(
  last: SessionAsker | undefined,
  reading: Reading,
  isCopy: boolean,
): SessionAsker {
  const { user, id, login } = reading;
  const isSamePerson =
    !!last &&
    last.login?.person === login?.person &&
    last.person !== reading.lastPersonToLeave &&
    (isCopy || hasSameUser(last, reading));
  const isUnchanged =
    isSamePerson &&
    (isCopy || last.user === user) &&
    last.status === reading.status &&
    last.login?.version === login?.version &&
    last.loaded === reading.loaded &&
    last.refreshes === reading.refreshes;

  return {
    ...reading,
    person: (last?.person ?? 0) + Number(!isSamePerson),
    changes: (last?.changes ?? 0) + Number(!isUnchanged),
    lastSeen: user ? { user, id } : isSamePerson ? last.lastSeen : undefined,
  };
}

/** The session's data has not said that someone else has come, so only the user can. */
function hasSameUser(last: SessionAsker, next: Reading): boolean {
  if (last.isSurelyGuest !== next.isSurelyGuest) return false;
  // `withCurrentUser` keeps its user through a reload, so one that it drops has gone. Any other
  // missing user may be reloading.
  if (!next.user) return !last.loaded?.user || !!next.loaded?.user;

  const { lastSeen } = last;
  if (!lastSeen) return true;
  if (next.id != null || lastSeen.id != null)
    return isSameId(lastSeen.id, next.id);
  return (
    lastSeen.user === next.user ||
    // `withCurrentUser` says so itself if its user is another.
    (next.loaded
      ? lastSeen.user === last.loaded?.user && next.user === next.loaded.user
      : next.login?.userKey !== undefined)
  );
}

/** The login of a session that lacks `withCurrentUser`. A token refresh may leave out the user key or the tenant. */
export function plainLogin(data: unknown, last: Login | undefined): Login {
  const userKey = userKeyIn(data) ?? last?.userKey;
  const named = tenantIn(data);
  const tenant = last && named.flat().length === 0 ? last.tenant : named;
  return {
    userKey,
    tenant,
    person: JSON.stringify([userKey, ...tenant.flat()].map(comparable)),
    version: JSON.stringify(GRANT_KINDS.map((kind) => grantsIn(data, kind))),
  };
}

/**
 * Whether an answer that was given to `a` may stand for `b` while the rule is asked again. That takes
 * more than the same person: a page outlasts a user who is away for a reload, but an answer does not.
 */
export function mayKeepAnswers(a: Asker | undefined, b: Asker): boolean {
  return a?.person === b.person && a.status === b.status && !a.user === !b.user;
}

/** Whether this asker passes `@access('authenticated')`. */
export function isSignedIn({ hasSession, status }: Reading): boolean {
  return !!hasSession && status !== 'refused';
}
