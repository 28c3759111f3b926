// Who is asking, as one value, and the one function that says what has changed about them.

import { isSameId } from './same-id.ts';
import type { Asker, CurrentUser } from '../core/types.ts';
import type { Login } from './login.ts';

/** All that is known about who is asking, as read at one moment. */
export interface Reading extends Pick<Asker, 'status' | 'user' | 'error'> {
  /** What the session's `isAuthenticated` says or, if it says nothing, whether there is a user. */
  hasSession?: boolean;
  /** True for a guest, unless the app has its own `ready()`: their user may then be on the way. */
  isSurelyGuest?: boolean;
  /** The number of the last `person` who is known to have left, because the app's own `ready()` settled with no user. */
  lastPersonToLeave?: number;
  /** The user's `id`. */
  id?: unknown;
  claims?: unknown;
  login?: Login;
  /** What `withCurrentUser` last loaded. A reload replaces it, even if it gives the same user. */
  loaded?: { login: Login; user: unknown; loadedId: unknown };
  /** How often `can.refresh()` has been called. */
  refreshes?: number;
  /** Goes up at any write to the session or its user, even one that is no change, such as a locale. */
  writes?: number;
}

export interface SessionAsker extends Reading, Asker {
  /** The `person` who signed in. When an admin then views the app as someone else, `person` goes up and this stays. */
  firstPersonOfLogin: number;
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
  const isSameLogin =
    !!last && last.login?.firstVersion === login?.firstVersion;
  const isSamePerson =
    isSameLogin &&
    last.person !== reading.lastPersonToLeave &&
    (isCopy || isSamePersonUnderLogin(last, reading));
  const isUnchanged =
    isSamePerson &&
    (isCopy || last.user === user) &&
    last.status === reading.status &&
    isSameId(last.id, id) &&
    last.login?.reloadVersion === login?.reloadVersion &&
    last.loaded === reading.loaded &&
    last.refreshes === reading.refreshes;
  const person = (last?.person ?? 0) + Number(!isSamePerson);

  return {
    ...reading,
    person,
    changes: (last?.changes ?? 0) + Number(!isUnchanged),
    firstPersonOfLogin:
      isSameLogin && isSameId(last.loaded?.loadedId, reading.loaded?.loadedId)
        ? last.firstPersonOfLogin
        : person,
    lastSeen: user ? { user, id } : isSamePerson ? last.lastSeen : undefined,
  };
}

/** The session's data has not said that someone else has come, so only the user can. */
function isSamePersonUnderLogin(last: SessionAsker, next: Reading): boolean {
  if (last.isSurelyGuest !== next.isSurelyGuest) return false;
  // `withCurrentUser` keeps its user through a reload, so one that it drops has gone. Any other
  // missing user may be reloading.
  if (!next.user) return !last.loaded?.user || !!next.loaded?.user;

  const { lastSeen } = last;
  return (
    !lastSeen ||
    (isSameId(lastSeen.id, next.id) &&
      (next.id != null ||
        lastSeen.user === next.user ||
        next.login?.userKey !== undefined ||
        wereLoadedForOneUser(last, next)))
  );
}

/**
 * Whether an answer that was given to `a` may stand for `b` while the rule is asked again. That takes
 * more than the same person: a page outlasts a user who is away for a reload, but an answer does not.
 */
export function mayKeepAnswers(a: Asker | undefined, b: Asker): boolean {
  const [last, next] = [a, b] as SessionAsker[];
  return (
    last?.person === next!.person &&
    (last.changes === next!.changes ||
      (last.status === next!.status &&
        isSameId(last.id, next!.id) &&
        (last.id != null ||
          (!!last.user && last.user === next!.user) ||
          wereLoadedForOneUser(last, next!))))
  );
}

/** With no `id` to go by: whether both were loaded from data that is surely about one user. */
function wereLoadedForOneUser(a: Reading, b: Reading): boolean {
  const isFromSession = ({ user, loaded }: Reading) =>
    !user || user === loaded?.user;
  const sameUserVersion = ({ user, loaded, login }: Reading) =>
    (user ? loaded!.login : login)?.sameUserVersion;
  return (
    isFromSession(a) &&
    isFromSession(b) &&
    sameUserVersion(a) === sameUserVersion(b)
  );
}

/** Whether this asker passes `@access('authenticated')`. */
export function isSignedIn({ hasSession, status }: Reading): boolean {
  return !!hasSession && status !== 'refused';
}
