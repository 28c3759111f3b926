import { NativeAbility } from '../core/ability.ts';
import { Check } from '../core/check.ts';
import { fail } from '../core/errors.ts';
import { pathOf, ruleNameFor } from '../core/strings.ts';
import { suggestRules } from '../core/suggestions.ts';
import { traceOf } from '../checks/trace.ts';
import { authorizerInTest } from './context.ts';
import { looksAsync } from './looks-async.ts';
import type { Context } from '../core/check.ts';
import type { AbilityClass } from '../core/finder.ts';
import type { AbilityString, AnyString } from '../core/string-types.ts';

interface Answer {
  allowed: boolean;
  reason?: string;
  details?: unknown;
}

const EVERYTHING = '*';
const answersOf = new WeakMap<object, Map<string, Answer>>();

/** Makes a check pass for the rest of this test, however it is spelt and whatever its model. */
export function allow<S extends AnyString>(string: AbilityString<S>): void {
  answer('allow', { allowed: true }, { string });
}

/** Makes a check fail for the rest of this test. */
export function deny<S extends AnyString>(
  string: AbilityString<S>,
  reason?: string,
  details?: unknown,
): void {
  answer('deny', { allowed: false, reason, details }, { string });
}

/** Makes every check pass, except those given to `deny`. */
export function allowAll(): void {
  answer('allowAll', { allowed: true });
}

/** Makes every check fail, except those given to `allow`. */
export function denyAll(): void {
  answer('denyAll', { allowed: false });
}

function answer(
  caller: string,
  answer: Answer,
  only?: { string: string },
): void {
  const authorizer = authorizerInTest(caller);
  const { service, finder, force } = authorizer;
  const answers = answersOf.get(service) ?? new Map<string, Answer>();
  answersOf.set(service, answers);

  let key = EVERYTHING;
  if (only) {
    const { abilityName, propertyName } = service.parse(only.string);
    const abilityClass = finder.find(abilityName);
    const rule = ruleNameFor(propertyName);
    // It throws for an unknown ability, unless the app makes its own.
    if (!abilityClass) service.abilityFor(abilityName);
    const lacking =
      abilityClass && abilityLacking(abilityClass, rule, authorizer);
    if (lacking) {
      fail(
        `${caller}("${only.string}") names the rule ${rule}, which the ${abilityName} ability does not define.${suggestRules(lacking, abilityName, rule, only.string)}`,
      );
    }
    key = keyOf(abilityName, rule);
  }
  answers.set(key, answer);

  // A new function each time, so that templates and guards look again.
  force.value = (check, abilityClass) => {
    const rule = check.exactRule ?? ruleNameFor(check.propertyName);
    const answer =
      answers.get(keyOf(check.ability!, rule)) ?? answers.get(EVERYTHING);
    // A typo must fail in a test as it would in the app.
    if (
      !answer ||
      (abilityClass && abilityLacking(abilityClass, rule, authorizer))
    )
      return undefined;

    Object.assign(check, {
      rule,
      reason: answer.reason,
      details: answer.details,
      decidedBy: 'override',
    });
    traceOf(check).isForcedAsync =
      abilityClass && looksAsync(abilityClass, rule);
    return answer.allowed;
  };
}

function keyOf(abilityName: string, rule: string): string {
  return `${pathOf(abilityName)} ${rule}`;
}

/** An instance of the ability, if it is certain to know nothing of `rule`. */
function abilityLacking(
  { make, factory }: AbilityClass,
  rule: string,
  context: Context,
): object | undefined {
  if (!make || rule in (factory.class as typeof NativeAbility).prototype)
    return undefined;

  try {
    const ability = make(new Check(context, ''));
    const isDynamic =
      'fallback' in ability ||
      ability.parseProperty !== NativeAbility.prototype.parseProperty;
    return isDynamic || rule in ability ? undefined : ability;
  } catch {
    // Its fields need a model or a user, which is why the test wants to skip it.
    return undefined;
  }
}
