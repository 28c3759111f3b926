import type { Asker } from '../core/types.ts';
import type { Login } from './logins.ts';

/** All that is known about who is asking, as read at one moment. */
export interface Reading extends Omit<Asker, 'person' | 'facts'> {
  id: unknown;
  login: Login | undefined;
  /** What `withCurrentUser` last loaded. A reload replaces it, even if it gives the same user. */
  loaded: { login: Login; user: unknown } | undefined;
  refreshes: number;
}

/**
 * Tells another person from new facts about the same one, and both from no change. `isCopy` says
 * that the user is a new object only because a getter builds one on each read.
 */
export function nextAsker(
  last: (Reading & Asker) | undefined,
  next: Reading,
  isCopy: boolean,
): Reading & Asker {
  const isSameUser = isCopy || last?.user === next.user;
  const isSamePerson =
    last?.status === next.status &&
    last.login?.person === next.login?.person &&
    last.id === next.id &&
    (next.id != null || (next.user && isSameUser) || isProven(last, next));
  const hasSameFacts =
    isSamePerson &&
    isSameUser &&
    last.login === next.login &&
    last.loaded === next.loaded &&
    last.refreshes === next.refreshes;

  return {
    ...next,
    person: isSamePerson ? last.person : {},
    facts: hasSameFacts ? last.facts : {},
  };
}

/** With no `id` to go by: whether the session vouches that this is still the same person. */
function isProven(last: Reading, next: Reading): boolean {
  const loginOf = ({ user, loaded, login }: Reading) =>
    user ? (user === loaded?.user ? loaded.login : { proof: {} }) : login;
  return loginOf(last)?.proof === loginOf(next)?.proof;
}
