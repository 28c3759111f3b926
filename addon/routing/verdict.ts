import { andThen, attempt, isThenable } from '../core/async.ts';
import { ForbiddenError } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf } from '../ember/owner.ts';
import { authorizerIn } from '../service/lookup.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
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
      ask(authorizer, guard, true),
      (denial) => denial ?? askInTurn(authorizer, rest),
    )
  );
}

/** Starts all the guards at once, so that what each of them reads is tracked. */
export function askTogether(
  authorizer: Authorizer,
  [guard, ...rest]: Guard[],
  isEnforced: boolean,
): Verdict {
  if (!guard) return undefined;

  const first = ask(authorizer, guard, isEnforced);
  if (first && !isThenable(first)) return first;

  const others = askTogether(authorizer, rest, isEnforced);
  return andThen(first, (denial) => denial ?? others);
}

/** Turns what `work` throws, or rejects with, into a denial. */
export function orFailure(guard: Guard, work: () => Verdict): Verdict {
  return attempt(work, (error) => ({ guard, error, isFailure: true }));
}

function ask(
  authorizer: Authorizer,
  guard: Guard,
  isEnforced: boolean,
): Verdict {
  const { requirement, route, model } = guard;
  const { access, string, attributes } = requirement;
  const deny = (why: object) => ({ guard, error: new ForbiddenError(why) });

  return orFailure(guard, () => {
    if (access) {
      const needsUser = access === 'authenticated';
      if (authorizer.identity.isSignedIn === needsUser) return undefined;

      return deny({
        reason: needsUser
          ? 'You need to sign in.'
          : 'You are already signed in.',
      });
    }

    // An engine's route is checked by the engine's abilities.
    const nearest = route ? authorizerIn(ownerOf(route))() : authorizer;
    const check = nearest.ask(string!, model, attributes);
    check.isEnforced = isEnforced;
    if (DEV) guard.check = check;

    return andThen(check.settle(), (answer) =>
      answer.allowed ? undefined : deny({ ...answer, model }),
    );
  });
}
