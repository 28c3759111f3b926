import { DEV } from '../ember/platform.ts';
import { isThenable } from './async.ts';
import { describe, fail } from './errors.ts';
import { assertHasId } from './ids.ts';
import { hasOnlyOwnKeys } from './plain.ts';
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

/** A rule sees only the attributes' own keys, so a promise or a `Map` would pass for no attributes. */
export function assertPlainAttributes(attributes: unknown): void {
  assertAttributes(attributes);
  if (attributes && !hasOnlyOwnKeys(attributes)) {
    fail(
      'expected attributes to be a plain object, and not a promise, a Map or a record.',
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
  if (!definer) return;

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

/** Hooks are optional, so an attribute could supply one that the class does not have. */
export function isHookName(key: string): boolean {
  return key === 'before' || key === 'fallback';
}

/** A promise is truthy, so it must not pass for a signed-in user. */
export function setUser(ability: object, user: unknown): void {
  const isPromised = isThenable(user);
  if (!isPromised) assertHasId(user);
  shadow(ability, 'user', isPromised ? null : (user ?? null));
}

/** Sets attributes for the class's own fields to read. No setter runs, as it may need those fields. */
export function presetAttributes(
  ability: object,
  attributes: Attributes,
  except: string | undefined,
): void {
  assertPlainAttributes(attributes);
  for (const key of Object.keys(attributes)) {
    if (isHookName(key) || isRuleName(key)) refuseAttribute(key);

    if (key === 'user') setUser(ability, attributes[key]);
    else if (key === except) continue;
    else if (key in ability) {
      assertSettable(ability, key);
      shadow(ability, key, attributes[key]);
    } else (ability as Attributes)[key] = attributes[key];
  }
}

/** Sets them again, over the defaults that the class's fields have given, and through its setters. */
export function setAttributes(
  ability: object,
  attributes: Attributes,
  except: string | undefined,
): void {
  const members = ability as Attributes;
  for (const key of Object.keys(attributes)) {
    if (key === 'user') setUser(ability, attributes[key]);
    else if (key !== except) {
      if (!Object.is(members[key], attributes[key]))
        assertSettable(ability, key);
      else if (key in Reflect.getPrototypeOf(ability)!) delete members[key];
      members[key] = attributes[key];
    }
  }
}
