import { DEV } from '../ember/platform.ts';
import { describe, fail } from './errors.ts';
import { HAS_USER } from './keys.ts';
import { definerOf, shadow } from './properties.ts';
import { isRuleName } from './strings.ts';
import type { Attributes } from './types.ts';

export function assertAttributes(attributes: unknown): void {
  if (attributes == null) return;
  if (typeof attributes !== 'object' || Array.isArray(attributes)) {
    fail(
      `expected attributes to be an object, but got ${describe(attributes)}.`,
    );
  }
}

export function refuseAttribute(key: string): never {
  fail(
    DEV
      ? `the attribute "${key}" would replace a rule, a method or the prototype of the ability. Give it another name.`
      : `the attribute "${key}" would replace a member.`,
  );
}

/** Throws if setting `key` would change how the ability decides, and not just what it knows. */
export function assertSettable(ability: object, key: string): void {
  const definer = definerOf(ability, key);
  if (!definer || (yields(key) && Object.hasOwn(definer, HAS_USER))) return;

  const member = Reflect.getOwnPropertyDescriptor(definer, key)!;
  if (
    key === '__proto__' ||
    isRuleName(key) ||
    typeof member.value === 'function' ||
    !(member.writable || member.set)
  ) {
    refuseAttribute(key);
  }
}

/** These members of `Ability` give way to an app's own, which may be older. */
export function yields(key: string): boolean {
  return key === 'allows' || key === 'allowsAsync';
}

/** Hooks are optional, so an attribute could supply one that the class does not have. */
export function isHookName(key: string): boolean {
  return key === 'before' || key === 'fallback';
}

export function setAttributes(ability: object, attributes: Attributes): void {
  for (const key of Object.keys(attributes)) {
    if (key === 'user') {
      // Even over a `user` getter that the subclass defines.
      shadow(ability, key, attributes[key] ?? null);
    } else {
      if (isHookName(key) || isRuleName(key)) refuseAttribute(key);
      assertSettable(ability, key);
      (ability as Attributes)[key] = attributes[key];
    }
  }
}
