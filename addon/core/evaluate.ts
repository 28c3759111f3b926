import { DEV } from '../ember/platform.ts';
import { NativeAbility } from './ability.ts';
import { isAboutField } from './field-reads.ts';
import { evaluateField } from './fields.ts';
import { onlyTrue } from './results.ts';
import { callRule, isBuiltIn, runFallback, runRule, setRule } from './rule.ts';
import { suggestRules } from './suggestions.ts';
import type { Check } from './check.ts';
import type { Attributes } from './types.ts';

const base = NativeAbility.prototype;

/** What a native ability says to a check: `true`, something falsy, or a promise of either. */
export function evaluateNative(ability: NativeAbility, check: Check): unknown {
  return isAboutField(check)
    ? evaluateField(ability, check, evaluateRule)
    : evaluateRule(ability, check);
}

function evaluateRule(ability: NativeAbility, check: Check): unknown {
  // The finder has named the rule already, as the stock `parseProperty` would.
  const isUsual = check.rule && ability.parseProperty === base.parseProperty;
  const rule = isUsual
    ? check.rule!
    : (check.exactRule ?? ability.parseProperty(check.propertyName));
  setRule(check, rule);

  if (isUsual && ability.before == null) {
    // Most checks end here, with one look-up.
    const member = (ability as unknown as Attributes)[rule];
    if (member !== undefined || rule in ability)
      return onlyTrue(callRule(ability, member, check), check);
  }
  return onlyTrue(evaluateWithHooks(ability, check, rule), check);
}

function evaluateWithHooks(
  ability: NativeAbility,
  check: Check,
  rule: string,
): unknown {
  if (rule in ability && rule !== 'can' && !isBuiltIn(rule, base))
    return runRule(ability, check);

  return runFallback(
    ability,
    check,
    (answer) => answer === true,
    () =>
      check.mistake(
        `"${check.string}" needs the rule ${rule}, which the ${check.ability} ability does not define.${DEV ? suggestRules(ability, check.ability!, rule, check.string) : ''}`,
      ),
  );
}
