import { Ability } from '../core/ability.ts';
import { Check } from '../core/check.ts';
import { create } from '../core/create.ts';
import { fail } from '../core/errors.ts';
import { ruleNameFor } from '../core/strings.ts';
import { suggestRules } from '../core/suggestions.ts';
import { authorizerInTest } from './context.ts';
import type { Found } from '../core/finder.ts';
import type { AbilityString, AnyString } from '../core/string-types.ts';
import type { Shared } from '../service/shared.ts';

interface Answer {
  allowed: boolean;
  reason?: string;
}

const EVERYTHING = '*';
const answersOf = new WeakMap<Shared, Map<string, Answer>>();

/** Makes a check pass for the rest of this test, however it is spelt and whatever its model. */
export function allow<S extends AnyString>(string: AbilityString<S>): void {
  answer('allow', { allowed: true }, { string });
}

/** Makes a check fail for the rest of this test. */
export function deny<S extends AnyString>(
  string: AbilityString<S>,
  reason?: string,
): void {
  answer('deny', { allowed: false, reason }, { string });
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
  const { shared, finder } = authorizerInTest(caller);
  const answers = answersOf.get(shared) ?? new Map<string, Answer>();
  answersOf.set(shared, answers);

  let key = EVERYTHING;
  if (only) {
    const { abilityName, propertyName } = shared.service.parse(only.string);
    const found = finder.find(abilityName);
    const rule = ruleNameFor(propertyName);
    // It throws for an unknown ability, unless the app makes its own.
    if (!found) shared.service.abilityFor(abilityName);
    const lacking = found && abilityLacking(found, rule, shared);
    if (lacking) {
      fail(
        `${caller}("${only.string}") names the rule ${rule}, which the ${abilityName} ability does not define.${suggestRules(lacking, abilityName, rule)}`,
      );
    }
    key = keyOf(abilityName, rule);
  }
  answers.set(key, answer);

  // A new function each time, so that templates and guards look again.
  shared.override.value = (check, propertyName, found) => {
    const rule = check.exactRule ?? ruleNameFor(propertyName);
    const answer =
      answers.get(keyOf(check.ability!, rule)) ?? answers.get(EVERYTHING);
    // A typo must fail in a test as it would in the app.
    if (!answer || (found && abilityLacking(found, rule, shared)))
      return undefined;

    Object.assign(check, { rule, reason: answer.reason });
    return answer.allowed;
  };
}

function keyOf(abilityName: string, rule: string): string {
  return `${abilityName} ${rule}`;
}

/** An instance of the ability, if it is certain to know nothing of `rule`. */
function abilityLacking(
  found: Found,
  rule: string,
  shared: Shared,
): object | undefined {
  if (!found.NativeClass || rule in found.NativeClass.prototype)
    return undefined;

  try {
    const ability = create(
      found,
      new Check(shared, ''),
      undefined,
      undefined,
    ) as Ability;
    const isDynamic =
      'fallback' in ability ||
      ability.parseProperty !== Ability.prototype.parseProperty;
    return isDynamic || rule in ability ? undefined : ability;
  } catch {
    // Its fields need a model or a user, which is why the test wants to skip it.
    return undefined;
  }
}
