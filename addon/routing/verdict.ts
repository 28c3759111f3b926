// Whether guards let someone in. The router, the open page, `can-visit`, the inspector and the access
// table all come here. They differ only in how they get a rule's answer.

import { andThen, attempt, isThenable } from '../core/async.ts';
import { Check } from '../core/check.ts';
import { fail, ForbiddenError } from '../core/errors.ts';
import { ownerOf } from '../ember/owner.ts';
import { authorizerIn } from '../checks/lookup.ts';
import { isSignedIn } from '../session/asker.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../checks/authorizer.ts';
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

/** What one guard says. `answer` is called if that takes a rule. */
export function judge(
  guard: Guard,
  asker: Reading,
  answer: () => MaybePromise<Check>,
): Verdict {
  return orFailure(guard, () => {
    if (guard.mistake) fail(guard.mistake);
    if (asker.status === 'failed' && needsUser(guard)) throw asker.error;
    if (guard.requirement.access) return accessDenial(guard, asker);

    return andThen(answer(), (check) => {
      if (check.allowed) return undefined;
      if ('error' in check) throw check.error;
      return { guard, error: new ForbiddenError(check) };
    });
  });
}

/** Asks the guards one after another, up to the first that denies. Synchronous if they all are. */
export function askInTurn<One extends Guard>(
  [guard, ...rest]: One[],
  ask: (guard: One) => Verdict,
): Verdict {
  return guard && andThen(ask(guard), (no) => no ?? askInTurn(rest, ask));
}

/** The same, but starts them all at once, so that what each of them reads is tracked. */
export function askTogether(
  [guard, ...rest]: Guard[],
  ask: (guard: Guard) => Verdict,
): Verdict {
  const first = guard && ask(guard);
  if (!guard || (first && !isThenable(first))) return first;

  const others = askTogether(rest, ask);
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

/** Where a guard's rule is asked. An engine's route is checked by the engine's abilities. */
export function authorizerFor(
  fallback: Authorizer,
  { requirement, route }: Guard,
): Authorizer {
  return (
    requirement.authorizer ??
    (route ? authorizerIn(ownerOf(route))() : fallback)
  );
}

/** The check that a guard with a rule makes. */
export function checkFor(
  authorizer: Authorizer,
  guard: Guard,
  isEnforced = false,
): Check {
  const { string, attributes } = guard.requirement;
  const nearest = authorizerFor(authorizer, guard);
  const check = new Check(nearest, string!, guard.model, attributes);
  check.isEnforced = isEnforced;
  return check;
}

function accessDenial(guard: Guard, asker: Reading): Denial | undefined {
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
