import { isDevelopingApp, macroCondition } from '@embroider/macros';
import { Ability } from './ability.ts';
import { isThenable } from './async.ts';
import { refuseAttribute } from './attributes.ts';
import { create, prototypeOf } from './create.ts';
import { CHECK, HAS_USER } from './keys.ts';
import { isReserved, runFallback, runRule } from './rule.ts';
import { suggestRules } from './suggestions.ts';
import type { Check } from './check.ts';
import type { Found } from './finder.ts';
import type { Attributes } from './types.ts';

interface Classic {
  getAbility(name: string, model: unknown, attributes?: Attributes): unknown;
  destroy(): void;
}

// eslint-disable-next-line @typescript-eslint/unbound-method -- only compared
const { parseProperty } = Ability.prototype;

/** The raw result of a rule, on a new instance. `usualRule` saves parsing `propertyName` again. */
export function evaluate(
  found: Found,
  check: Check,
  propertyName: string,
  usualRule: string | undefined,
  model: unknown,
  attributes: Attributes | undefined,
): unknown {
  const user = attributes?.['user'];
  if (user && isThenable(user) && HAS_USER in prototypeOf(found)) {
    return Promise.resolve(user).then((user) =>
      evaluate(found, check, propertyName, usualRule, model, {
        ...attributes,
        user,
      }),
    );
  }

  const ability = create(found, check, model, attributes);
  return found.NativeClass
    ? askNative(
        ability as Ability,
        check,
        propertyName,
        usualRule,
        model,
        attributes,
      )
    : askClassic(ability as Classic, propertyName, model, attributes);
}

/** The same, on an instance that the app's own `abilityFor` made. */
export function evaluateOn(
  ability: object,
  check: Check,
  propertyName: string,
  model: unknown,
  attributes: Attributes | undefined,
): unknown {
  Object.assign(ability, { [CHECK]: check });
  return HAS_USER in ability && !('getAbility' in ability)
    ? askNative(
        ability as Ability,
        check,
        propertyName,
        undefined,
        model,
        attributes,
      )
    : askClassic(ability as Classic, propertyName, model, attributes);
}

function askNative(
  ability: Ability,
  check: Check,
  propertyName: string,
  usualRule: string | undefined,
  model: unknown,
  attributes: Attributes | undefined,
): unknown {
  const isUsual = usualRule && ability.parseProperty === parseProperty;
  const rule = isUsual
    ? usualRule
    : (check.exactRule ?? ability.parseProperty(propertyName));
  check.rule = rule;

  if (attributes && Object.hasOwn(attributes, rule)) refuseAttribute(rule);
  return rule in ability && (isUsual || !isReserved(rule, Ability.prototype))
    ? runRule(ability, rule, model, attributes)
    : runFallback(ability, rule, () => reportUnknownRule(ability, check));
}

function askClassic(
  ability: Classic,
  propertyName: string,
  model: unknown,
  attributes: Attributes | undefined,
): unknown {
  const destroy = () => ability.destroy();
  let result;
  try {
    return (result = ability.getAbility(propertyName, model, attributes));
  } finally {
    if (isThenable(result)) result.then(destroy, destroy);
    else destroy();
  }
}

function reportUnknownRule(ability: Ability, check: Check): false {
  let message = `"${check.string}" needs the rule ${check.rule}, which the ${check.ability} ability does not define.`;
  if (macroCondition(isDevelopingApp())) {
    message += suggestRules(ability, check.ability!, check.rule!);
  }
  check.context.reporter.mistake(message);
  return false;
}
