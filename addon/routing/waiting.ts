// What a transition waits for, and what it shows meanwhile.

import { associateDestroyableChild, destroy } from '@ember/destroyable';
import { andThen, attempt, isThenable } from '../core/async.ts';
import { hasLostContext } from '../checks/subjects.ts';
import { dropLoadingEvent } from '../ember/transition.ts';
import { watch } from '../ember/watch.ts';
import { mayKeepAnswers } from '../session/asker.ts';
import { renewToken } from './simple-auth.ts';
import { needsUser, orFailure } from './verdict.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../checks/authorizer.ts';
import type { Guard } from './requirements.ts';
import type { Denial, Verdict } from './verdict.ts';

interface Options {
  /** Whether to load a user again whose last load failed, and to fail if that does. */
  retriesUser: boolean;
  /** Whether to renew an expired token. If that fails, the session ends. */
  renewsToken: boolean;
  /** Called if the user fails to load, but the guards are those of a login or logout route, which allow that. */
  passWithNoUser: () => void;
}

/** Calls `ask` once the user is known, and again if its answer is outdated when it comes. */
export function askWhenKnown(
  authorizer: Authorizer,
  guards: Guard[],
  ask: () => Verdict,
  { retriesUser, renewsToken, passWithNoUser }: Options,
): Verdict {
  const { identity } = authorizer;
  const first = guards.find(needsUser);
  if (!first)
    return attempt(
      () => identity.whenKnown(ask),
      () => void passWithNoUser(),
    );

  const isOutdated = (denial?: Denial) =>
    (denial ? [denial.guard] : guards).some(({ check }) =>
      hasLostContext(check),
    );
  return orFailure(first, () =>
    andThen(renewsToken && renewToken(identity.session), () =>
      identity.whenKnown(
        () => whileSamePerson(authorizer, ask),
        retriesUser,
        isOutdated,
      ),
    ),
  );
}

/** A rule that hangs must not keep the next person waiting, or a guest from the login page. */
function whileSamePerson(
  { identity, service }: Authorizer,
  ask: () => Verdict,
): Verdict {
  const { asker } = identity;
  const verdict = ask();
  if (!isThenable(verdict)) return verdict;

  const waiting = associateDestroyableChild(service, {});
  return new Promise<Denial | undefined>((resolve, reject) => {
    verdict.then(resolve, reject);
    watch(
      waiting,
      () => identity.askerOrFailure,
      (now) =>
        !mayKeepAnswers(asker, now) &&
        reject(new Error('The user has changed.')),
    );
  }).finally(() => destroy(waiting));
}

export function withNoLoadingPage<T>(
  transition: Transition,
  waiting: MaybePromise<T>,
): Promise<T> {
  return Promise.resolve(waiting).finally(dropLoadingEvent(transition));
}
