import { DEV } from '../ember/platform.ts';
import { NativeAbility } from './ability.ts';
import { callRule, isBuiltIn, runFallback, runRule, setRule } from './rule.ts';
import { suggestRules } from './suggestions.ts';
import type { Check } from './check.ts';
import type { Attributes } from './types.ts';

const base = NativeAbility.prototype;

/** The raw result of the check's rule, or of a hook, on a native ability. */
export function evaluateNative(ability: NativeAbility, check: Check): unknown {
  // The finder has named the rule already, as the stock `parseProperty` would.
  const isUsual = check.rule && ability.parseProperty === base.parseProperty;
  const rule = isUsual
    ? check.rule!
    : (check.exactRule ?? ability.parseProperty(check.propertyName));
  setRule(check, rule);

  if (isUsual && !ability.before) {
    // Most checks end here, with one look-up.
    const member = (ability as unknown as Attributes)[rule];
    if (member !== undefined || rule in ability)
      return callRule(ability, member, check);
  }
  return evaluateWithHooks(ability, check, rule);
}

function evaluateWithHooks(
  ability: NativeAbility,
  check: Check,
  rule: string,
): unknown {
  return rule in ability && rule !== 'can' && !isBuiltIn(ability, rule, base)
    ? runRule(ability, check)
    : runFallback(ability, check, () => reportUnknownRule(ability, check));
}

function reportUnknownRule(ability: object, check: Check): false {
  const hint = DEV
    ? suggestRules(ability, check.ability!, check.rule!, check.string)
    : '';
  check.context.reporter.mistake(
    `"${check.string}" needs the rule ${check.rule}, which the ${check.ability} ability does not define.${hint}`,
  );
  return false;
}
