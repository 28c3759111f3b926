import { get } from '@ember/object';
import { refuseAttribute } from '../core/attributes.ts';
import { CHECK } from '../core/keys.ts';
import { isBuiltIn, setRule } from '../core/rule.ts';
import { suggestRules } from '../core/suggestions.ts';
import { DEV } from '../ember/dev.ts';
import type { Check } from '../core/check.ts';
import type { Attributes } from '../core/types.ts';

interface Classic {
  parseProperty(propertyName: string): string;
  [CHECK]?: Check;
}

/** The member that answers for `propertyName`, or `undefined` if that member is no rule. */
export function nameRule(
  ability: Classic,
  propertyName: string,
  attributes: Attributes | undefined,
  basePrototype: object,
): string | undefined {
  const check = ability[CHECK];
  // Once only: some apps keep state in `parseProperty`.
  const rule = check?.exactRule ?? ability.parseProperty(propertyName);
  if (check) setRule(check, rule);
  // The app may call `getAbility` itself, with attributes of its own.
  if (attributes && Object.hasOwn(attributes, rule)) refuseAttribute(rule);

  // An app's `parseProperty` may answer with a path, or with `can` for every string.
  const isOffLimits =
    isBuiltIn(rule, basePrototype) ||
    (rule === 'can' && /^[-_.\s]*(can)?$/i.test(propertyName)) ||
    (rule.includes('.') &&
      rule.split('.').some((key) => key in Object.prototype));
  return isOffLimits ? undefined : rule;
}

export function readClassicRule(
  ability: Classic,
  rule: string | undefined,
  model: unknown,
  attributes: Attributes | undefined,
): unknown {
  const value = rule ? get(ability, rule) : undefined;
  if (DEV && value === undefined) warnIfUnknown(ability, rule);
  return typeof value === 'function'
    ? value.call(ability, model, attributes ?? {})
    : value;
}

function warnIfUnknown(ability: Classic, rule: string | undefined): void {
  const check = ability[CHECK];
  if (!check?.ability || (rule && (rule in ability || rule.includes('.'))))
    return;
  if ('unknownProperty' in ability) return;

  check.context.reporter.log(
    'warn',
    `"${check.string}" is false, because the ${check.ability} ability does not define ${check.rule}.${suggestRules(ability, check.ability, check.rule!, check.string)}`,
  );
}
