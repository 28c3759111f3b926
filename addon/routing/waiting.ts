// What a transition waits for, and what it shows meanwhile.

import { associateDestroyableChild, destroy } from '@ember/destroyable';
import { andThen, attempt, isThenable } from '../core/async.ts';
import { hasLostContext } from '../core/subjects.ts';
import { dropLoadingEvent } from '../ember/transition.ts';
import { watch } from '../ember/watch.ts';
import { renewToken } from './session.ts';
import { needsUser, orFailure } from './verdict.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Guard, Pass } from './requirements.ts';
import type { Denial, Verdict } from './verdict.ts';

/** Calls `ask` once the user is known, and again if its answer is outdated when it comes. */
export function askWhenKnown(
  authorizer: Authorizer,
  guards: Guard[],
  ask: () => Verdict,
  passes: Pass[],
): Verdict {
  const { identity } = authorizer;
  const first = guards.find(needsUser);
  // A guests' route is open to someone whose user has failed to load.
  if (!first)
    return attempt(
      () => identity.whenKnown(ask),
      () => void passes.push(...guards),
    );

  const isOutdated = (denial?: Denial) =>
    (denial ? [denial.guard] : guards).some(({ check }) =>
      hasLostContext(check),
    );
  return orFailure(first, () =>
    andThen(renewToken(identity.session), () =>
      identity.whenKnown(
        () => whileSamePerson(authorizer, ask),
        true,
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
  const { person } = identity.asker;
  const verdict = ask();
  if (!isThenable(verdict)) return verdict;

  const waiting = associateDestroyableChild(service, {});
  return new Promise<Denial | undefined>((resolve, reject) => {
    verdict.then(resolve, reject);
    watch(
      waiting,
      () => identity.askerOrFailure.person,
      (now) => now !== person && reject(new Error('The user has changed.')),
    );
  }).finally(() => destroy(waiting));
}

export function withNoLoadingPage<T>(
  transition: Transition,
  waiting: MaybePromise<T>,
): Promise<T> {
  return Promise.resolve(waiting).finally(dropLoadingEvent(transition));
}
