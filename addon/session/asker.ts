import type { Asker } from '../core/types.ts';
import type { Login } from './logins.ts';

/** All that is known about who is asking, as read at one moment. */
export interface Reading extends Omit<Asker, 'person' | 'facts'> {
  /** What the session's `isAuthenticated` says or, if it says nothing, whether there is a user. */
  hasSession?: boolean;
  /** Surely a guest. With the app's own `ready()`, a missing user may be on the way. */
  isNobody?: boolean;
  id?: unknown;
  claims?: unknown;
  login?: Login;
  /** What `withCurrentUser` last loaded. A reload replaces it, even if it gives the same user. */
  loaded?: { login: Login; user: unknown };
  /** Calls of `refresh()`. */
  refreshes?: number;
  /** Renewals of the token that were no news. */
  renewals?: number;
  /** The same object until there is a write to the session, news or not. */
  writes?: object;
}

/** Whom a page is for. Unlike `person`, it outlasts a user who is late, or away for a reload. */
export interface Visitor {
  /** The last reading that had a user. */
  last?: Reading;
}

export interface SessionAsker extends Reading, Asker {
  visitor: Visitor;
}

/**
 * Tells another person from new facts about the same one, and both from no change. `isCopy` says
 * that the user is a new object only because a getter builds one on each read.
 */
export function nextAsker(
  last: SessionAsker | undefined,
  next: Reading,
  isCopy: boolean,
): SessionAsker {
  const isSameUser = isCopy || last?.user === next.user;
  const isSameLogin = last && last.login?.person === next.login?.person;
  const isSamePerson =
    isSameLogin &&
    last.status === next.status &&
    last.id === next.id &&
    (next.id != null || (next.user && isSameUser) || isProven(last, next));
  const hasSameFacts =
    isSamePerson &&
    isSameUser &&
    last.login === next.login &&
    last.loaded === next.loaded &&
    last.refreshes === next.refreshes;
  const visitor =
    isSamePerson || (isSameLogin && isSameVisitor(last, next))
      ? last.visitor
      : {};
  if (next.user) visitor.last = next;

  return {
    ...next,
    person: isSamePerson ? last.person : {},
    facts: hasSameFacts ? last.facts : {},
    visitor,
  };
}

/** With no `id` to go by: whether the session vouches that this is still the same person. */
function isProven(last: Reading, next: Reading): boolean {
  const loginOf = ({ user, loaded, login }: Reading) =>
    user ? (user === loaded?.user ? loaded.login : { proof: {} }) : login;
  return loginOf(last)?.proof === loginOf(next)?.proof;
}

function isSameVisitor(last: SessionAsker, next: Reading): boolean {
  if (last.isNobody !== next.isNobody) return false;
  // `withCurrentUser` keeps its user through a reload, so one that it drops is gone.
  if (!next.user) return !last.loaded?.user || !!next.loaded?.user;

  const seen = last.visitor.last;
  return (
    !seen ||
    seen.user === next.user ||
    (seen.id === next.id && (next.id != null || !!next.login?.userKey))
  );
}

/** Whether guards for signed-in users are for this one. */
export function isSignedIn({ hasSession, status }: Reading): boolean {
  return !!hasSession && status !== 'refused';
}

/** Names the user and their tenant across reloads and tabs, if anything does. Lost pages store it. */
export function keyOf({ login, id }: Partial<Reading> = {}):
  string | undefined {
  const user = login?.userKey ?? JSON.stringify(id ?? undefined);
  return user && user + (JSON.stringify(login?.tenant) ?? '');
}
