import { runFallback, runRule, unlessVetoed } from '../core/rule.ts';
import ClassicAbility from './ability.ts';
import { nameRule, readClassicRule } from './rule.ts';
import type { Hooks } from '../core/rule.ts';
import type { Attributes } from '../core/types.ts';

export type ExtendedAbility = typeof ClassicAbility;

let Bridge: ExtendedAbility | undefined;

/** `Ability.extend()`: a classic ability, with the members of the native one copied in. */
export function extendAbility(
  native: object,
  definitions: object[],
): ExtendedAbility {
  Bridge ??= buildBridge(native);
  return Bridge.extend(...definitions);
}

function buildBridge(native: object): ExtendedAbility {
  class Ability extends ClassicAbility {
    override getAbility(
      propertyName: string,
      model?: unknown,
      attributes?: Attributes,
    ): unknown {
      const rule = nameRule(this, propertyName, attributes, Ability.prototype);
      if (!rule || /^(before|fallback)$/.test(rule)) return undefined;

      return rule in this
        ? runRule(this as Hooks, rule, model, attributes)
        : runFallback(this as Hooks, rule, () =>
            unlessVetoed(
              this as Hooks,
              rule,
              readClassicRule(this, rule, model, attributes),
            ),
          );
    }
  }

  const members: PropertyDescriptorMap =
    Object.getOwnPropertyDescriptors(native);
  Reflect.deleteProperty(members, 'constructor');
  Object.defineProperties(Ability.prototype, members);
  return Ability;
}
