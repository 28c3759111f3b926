// What the page needs, going by the user and the guards. This only reads, and all of it is tracked.

import { mayKeepAnswers } from '../session/asker.ts';
import { attemptOf } from './attempt.ts';
import type { Look, Move, PageState, StoppedPage } from './page-state.ts';
import type { Parts } from './parts.ts';

export function lookAt({ guards, held, stop }: PageState, parts: Parts): Look {
  const { navigation, owners, unloading } = parts;
  const { identity, isSignedIn } = navigation;
  const { status, hasSession } = identity.askerOrFailure;
  const route = owners.foreignRoute;
  const isForeign = !!route;
  const found = (move?: Look['move']): Look => ({ move, held, isForeign });

  // A transition to the login route could cancel the browser's trip, as to a provider's logout page.
  if (!hasSession && (route ?? stop) && unloading.isUnderWay)
    return found(route ? { type: 'remember the page' } : 'pending');
  if (status !== 'failed' && identity.isLoading) return found('pending');

  // The page's models are not this person's, so its guards are asked on the way in.
  const reload = route && { type: 'load for another person' as const, route };
  if (reload && isSignedIn && status !== 'failed' && !owners.isViewingAsOther)
    return found(reload);

  const verdict = guards?.verdict(held, isForeign) ?? { held };
  const { denial } = verdict;
  held = verdict.held;
  if (denial === 'pending') return found(denial);
  if (denial) return found({ type: 'leave', denial });
  return found(reload ?? (stop && retryFor(stop, parts)));
}

/** Whether it is time to try a stopped page again. */
function retryFor(
  stop: StoppedPage,
  { navigation, wayBack }: Parts,
): Move | undefined {
  if (wayBack.wouldSignInAgain) return undefined;

  const asker = navigation.identity.askerOrFailure;
  const { failure } = stop;
  const enter = { type: 'enter again', stop } as const;
  const isSamePerson =
    attemptOf(stop.transition).person === asker.person &&
    mayKeepAnswers(stop.asker, asker);
  if (!isSamePerson) return enter;

  if (failure?.tag === 'on the page') {
    const { denial } = failure.guards.verdict([]);
    return denial === 'pending' || denial?.isFailure ? undefined : enter;
  }
  const isWorthAsking =
    failure?.tag === 'on the way in' &&
    (failure.retries !== navigation.authorizer.triggers.retries ||
      failure.changes !== asker.changes);
  return isWorthAsking
    ? { type: 'ask the failed guard', stop, guard: failure.guard }
    : undefined;
}
