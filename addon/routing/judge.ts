import { andThen, attempt, isThenable } from '../core/async.ts';
import { ForbiddenError } from '../core/errors.ts';
import { ownerOf } from '../ember/owner.ts';
import { authorizerIn } from '../service/lookup.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Step } from './requirements.ts';

/** Why a user may not be on a route. */
export interface Denial {
  step: Step;
  error: unknown;
  /** Nothing said no: a rule threw, or the user did not load. */
  isFailure?: boolean;
}

export type Verdict = Denial | undefined;

/** Takes the steps in order, up to the first that denies. Synchronous if they all are. */
export function judge(
  authorizer: Authorizer,
  [step, ...rest]: Step[],
): MaybePromise<Verdict> {
  return (
    step &&
    andThen(
      orFailure(step, () => judgeStep(authorizer, step)),
      (denial) => denial ?? judge(authorizer, rest),
    )
  );
}

/** Starts all the steps at once, so that what each of them reads is tracked. */
export function judgeTracked(
  authorizer: Authorizer,
  steps: Step[],
): MaybePromise<Verdict> {
  let verdict: MaybePromise<Verdict> = undefined;

  for (const step of steps) {
    const next = orFailure(step, () => judgeStep(authorizer, step));
    verdict = andThen<Verdict, Verdict>(verdict, (denial) => denial ?? next);
    if (next && !isThenable(next)) break;
  }
  return verdict;
}

/** Turns what `work` throws, or rejects with, into a denial. */
export function orFailure(
  step: Step,
  work: () => MaybePromise<Verdict>,
): MaybePromise<Verdict> {
  return attempt(work, (error) => ({ step, error, isFailure: true }));
}

function judgeStep(authorizer: Authorizer, step: Step): MaybePromise<Verdict> {
  const { requirement, route, model } = step;
  const { access, string, attributes } = requirement;

  if (access) {
    const needsUser = access === 'authenticated';
    if (authorizer.identity.isSignedIn === needsUser) return undefined;

    const reason = needsUser
      ? 'You need to sign in.'
      : 'You are already signed in.';
    return { step, error: new ForbiddenError({ reason }) };
  }

  // An engine's route is judged by the engine's abilities.
  const nearest = route ? authorizerIn(ownerOf(route))() : authorizer;
  return andThen(nearest.ask(string!, model, attributes).settle(), (check) =>
    check.allowed
      ? undefined
      : { step, error: new ForbiddenError({ ...check, model }) },
  );
}
