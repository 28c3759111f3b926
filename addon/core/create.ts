import { set } from '@ember/object';
import {
  assertAttributes,
  assertSettable,
  isHookName,
  refuseAttribute,
} from './attributes.ts';
import { fail } from './errors.ts';
import { CHECK, HAS_USER, INSTANTIATE } from './keys.ts';
import { isRuleName } from './strings.ts';
import type { Check } from './check.ts';
import type { Found } from './finder.ts';
import type { Attributes } from './types.ts';

/** A new instance of either kind of ability, to serve `check`. */
export function create(
  found: Found,
  check: Check,
  model: unknown,
  attributes: Attributes | undefined,
): object {
  if (attributes != null) assertAttributes(attributes);

  return found.NativeClass
    ? found.NativeClass[INSTANTIATE](found.owner, check, model, attributes)
    : Object.assign(createClassic(found, model, attributes), {
        [CHECK]: check,
      });
}

export function prototypeOf({ factory }: Found): object {
  return (factory.class as { prototype?: object }).prototype ?? {};
}

function createClassic(
  found: Found,
  model: unknown,
  attributes: Attributes | undefined,
): object {
  const prototype = prototypeOf(found);
  if (typeof found.factory.class.create !== 'function') refuseClass(found);

  const keys = Object.keys(attributes ?? {});
  const properties: Attributes = {};
  for (const key of keys) {
    if (
      key === 'unknownProperty' ||
      (isHookName(key) && HAS_USER in prototype)
    ) {
      refuseAttribute(key);
    }
    assertSettable(prototype, key);
    // A rule may be a field, which only an instance shows.
    if (!isRuleName(key)) properties[key] = attributes![key];
  }
  if (model !== undefined) properties['model'] = model;

  const ability = found.factory.create(properties);
  if (!('getAbility' in ability)) refuseClass(found);

  for (const key of keys) {
    // Again, because `.extend()` fills a prototype in when its first instance is made.
    assertSettable(isRuleName(key) ? ability : prototype, key);
    if (isRuleName(key)) set(ability, key, attributes![key]);
  }
  return ability;
}

function refuseClass({ name }: Found): never {
  fail(`the ${name} ability must be a class that extends Ability.`);
}
