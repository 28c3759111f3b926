import { NativeAbility } from '../core/ability.ts';
import { checkOf } from '../core/check-of.ts';
import { copyMembers } from '../core/properties.ts';
import { isYes } from '../core/results.ts';
import { afterBefore, runFallback, unlessVetoed } from '../core/rule.ts';
import ClassicAbility from './ability.ts';
import { nameRule, readClassicRule } from './rule.ts';
import type { Hooks } from '../core/rule.ts';
import type { Attributes } from '../core/types.ts';

export type ExtendedAbility = typeof ClassicAbility;

let Bridge: ExtendedAbility | undefined;

/** `Ability.extend()`: a classic ability, with the members of the native one copied in. */
export function extendAbility(definitions: object[]): ExtendedAbility {
  Bridge ??= buildBridge();
  return Bridge.extend(...definitions);
}

function buildBridge(): ExtendedAbility {
  class Ability extends ClassicAbility {
    override getAbility(
      propertyName: string,
      model?: unknown,
      attributes?: Attributes,
    ): unknown {
      const check = checkOf(this as object);
      const rule = nameRule(this, propertyName, attributes, Ability.prototype);
      if (!rule) return undefined;

      const hooks = this as Hooks;
      const read = () => readClassicRule(this, rule, model, attributes);
      return rule in this
        ? afterBefore(hooks, check, read)
        : runFallback(hooks, check, isYes, () =>
            unlessVetoed(hooks, check, isYes, read()),
          );
    }
  }

  copyMembers(NativeAbility.prototype, Ability.prototype);
  return Ability;
}
