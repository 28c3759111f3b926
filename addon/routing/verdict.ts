import { andThen, attempt, isThenable } from '../core/async.ts';
import { Check } from '../core/check.ts';
import { fail, ForbiddenError } from '../core/errors.ts';
import { ownerOf } from '../ember/owner.ts';
import { authorizerIn } from '../service/lookup.ts';
import { isSignedIn } from '../session/asker.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Reading } from '../session/asker.ts';
import type { Guard } from './requirements.ts';

/** Why a user may not be on a route. */
export interface Denial {
  guard: Guard;
  error: unknown;
  /** Nothing said no: a rule threw, or the user did not load. */
  isFailure?: boolean;
  /** The user must not be sent on, even home. */
  mustStay?: boolean;
}

/** Nothing, if the guards let the user in. */
export type Verdict = MaybePromise<Denial | undefined>;

/** Asks the guards one after another, up to the first that denies. Synchronous if they all are. */
export function askInTurn(
  authorizer: Authorizer,
  [guard, ...rest]: Guard[],
): Verdict {
  return (
    guard &&
    andThen(
      ask(authorizer, guard),
      (denial) => denial ?? askInTurn(authorizer, rest),
    )
  );
}

/** Starts all the guards at once, for `visit`, so that what each of them reads is tracked. */
export function askTogether(
  authorizer: Authorizer,
  [guard, ...rest]: Guard[],
  visit: Check,
): Verdict {
  if (!guard) return undefined;

  const first = ask(authorizer, guard, visit);
  if (first && !isThenable(first)) return first;

  const others = askTogether(authorizer, rest, visit);
  return andThen(first, (denial) => denial ?? others);
}

/** Turns what `work` throws, or rejects with, into a denial. */
export function orFailure(guard: Guard, work: () => Verdict): Verdict {
  return attempt(work, (error) => ({ guard, error, isFailure: true }));
}

/** False for the guards of the login and logout routes, which must work when the user fails to load. */
export function needsUser({ requirement, isForLogout }: Guard): boolean {
  return !isForLogout && requirement.access !== 'guest';
}

/** What a guard of `@access` says. */
export function accessDenial(guard: Guard, asker: Reading): Denial | undefined {
  const { status, hasSession } = asker;
  const isForGuests = guard.requirement.access === 'guest';
  const passes = isForGuests
    ? !isSignedIn(asker) || status === 'failed'
    : guard.isForLogout
      ? hasSession || status === 'failed'
      : isSignedIn(asker);
  const reason = isForGuests
    ? 'You are already signed in.'
    : 'You need to sign in.';
  return passes ? undefined : { guard, error: new ForbiddenError({ reason }) };
}

/** The check that a guard with a rule makes. An engine's route is checked by the engine's abilities. */
export function checkFor(authorizer: Authorizer, guard: Guard): Check {
  const { requirement, route, model } = guard;
  const nearest =
    requirement.authorizer ??
    (route ? authorizerIn(ownerOf(route))() : authorizer);
  return new Check(nearest, requirement.string!, model, requirement.attributes);
}

/** What a guard says, given the answer to its check. */
export function ruleDenial(guard: Guard, answer: Check): Denial | undefined {
  if (answer.allowed) return undefined;
  return 'error' in answer
    ? { guard, error: answer.error, isFailure: true }
    : { guard, error: new ForbiddenError(answer) };
}

function ask(authorizer: Authorizer, guard: Guard, visit?: Check): Verdict {
  return orFailure(guard, () => {
    if (guard.mistake) fail(guard.mistake);
    if (guard.requirement.access)
      return accessDenial(guard, visit?.asker ?? authorizer.identity.asker);

    const check = checkFor(authorizer, guard);
    check.isEnforced = !visit;
    check.root = visit?.root;
    if (visit) check.subjects = visit.subjects ??= [];
    const { context } = check;
    check.askedBy =
      visit && context.identity === visit.context.identity
        ? visit.asker
        : context.identity.asker;
    guard.check = (context as Authorizer).answer(check);

    return andThen(guard.check.settle(), (answer) => {
      if (!visit) guard.check = answer;
      return ruleDenial(guard, answer);
    });
  });
}
