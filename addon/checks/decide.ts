// The usual path of a check: find the class, make an instance, run the rule, conclude.

import { isThenable } from '../core/async.ts';
import { assertAttributes } from '../core/attributes.ts';
import { evaluateNative } from '../core/evaluate.ts';
import { HAS_USER } from '../core/keys.ts';
import { createClassic, evaluateClassic } from './object-abilities.ts';
import type { NativeAbility } from '../core/ability.ts';
import type { Check, Context } from '../core/check.ts';
import type { AbilityClass, Finder } from '../core/finder.ts';
import type { Classic } from './object-abilities.ts';

/** An answer in place of the rule's, from a test or the inspector, or `undefined` to let it run. */
export type Force = (
  check: Check,
  abilityClass: AbilityClass | undefined,
) => boolean | undefined;

/** The app or engine in which a check is asked. */
export interface Place extends Context {
  readonly finder: Finder;
  readonly force: { value: Force | undefined };
}

/** The check whose rule is running, for the length of that synchronous call. */
export let running: Check | undefined;

export function decide(place: Place, check: Check): Check {
  return check.conclude(evaluate(place, check, place.finder.classFor(check)));
}

/** The result of the check's rule, on a new instance. */
export function evaluate(
  place: Place,
  check: Check,
  abilityClass: AbilityClass,
): unknown {
  const forced = place.force.value?.(check, abilityClass);
  if (forced !== undefined) return forced;

  const user = check.attributes?.['user'];
  return isThenable(user) && hasUser(abilityClass)
    ? evaluateWithUser(place, check, abilityClass)
    : evaluateOn(check, abilityClass);
}

async function evaluateWithUser(
  place: Place,
  check: Check,
  abilityClass: AbilityClass,
): Promise<unknown> {
  const user = await check.attributes!['user'];
  check.attributes = { ...check.attributes, user };
  return evaluate(place, check, abilityClass);
}

/** The same, on an instance of the class or else on one that the app has made. */
export function evaluateOn(
  check: Check,
  abilityClass: AbilityClass | undefined,
  given?: object,
): unknown {
  const outer = running;
  running = check;
  try {
    const ability = given ?? create(abilityClass!, check);
    const isNative = given
      ? HAS_USER in given && !('getAbility' in given)
      : abilityClass!.make;
    return isNative
      ? evaluateNative(ability as NativeAbility, check)
      : evaluateClassic(ability as Classic, check);
  } finally {
    running = outer;
  }
}

export function create(abilityClass: AbilityClass, check: Check): object {
  assertAttributes(check.attributes);
  return abilityClass.make
    ? abilityClass.make(check)
    : createClassic(abilityClass, check);
}

function hasUser({ factory }: AbilityClass): boolean {
  return (
    HAS_USER in ((factory.class as { prototype?: object }).prototype ?? {})
  );
}
