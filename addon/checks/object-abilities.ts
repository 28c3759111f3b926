// Makes, asks and destroys an ability that is an `EmberObject`. Any that has a `getAbility` will do.

import { set } from '@ember/object';
import { isThenable } from '../core/async.ts';
import {
  assertSettable,
  isHookName,
  refuseAttribute,
} from '../core/attributes.ts';
import { fail } from '../core/errors.ts';
import { attributesFor, isAboutField } from '../core/field-reads.ts';
import { evaluateField } from '../core/fields.ts';
import { CHECK, HAS_USER } from '../core/keys.ts';
import { shadow } from '../core/properties.ts';
import { isRuleName } from '../core/strings.ts';
import type { Check } from '../core/check.ts';
import type { AbilityClass } from '../core/finder.ts';
import type { Attributes } from '../core/types.ts';

export interface Classic {
  getAbility(name: string, model: unknown, attributes?: Attributes): unknown;
  destroy(): void;
}

interface ClassicClass {
  prototype: object;
  create?: unknown;
  proto?(): object;
}

export function createClassic(
  { name, factory }: AbilityClass,
  check: Check,
): Classic {
  const Class = factory.class as ClassicClass;
  const { model, attributes } = check;
  if (typeof Class.create !== 'function') refuseClass(name);

  const properties: Attributes = {};
  const afterwards: string[] = [];
  for (const key of attributes ? Object.keys(attributes) : []) {
    // `.extend()` leaves a prototype empty until it is asked for.
    const prototype = Class.proto?.() ?? Class.prototype ?? {};
    const hasUser = HAS_USER in prototype;

    // `allows` hands its user on unasked, so it must not write through an alias to the session.
    if (key === 'user' && check.parent && !hasUser && key in prototype) {
      afterwards.push(key);
      continue;
    }
    if (key === 'unknownProperty' || (hasUser && isHookName(key))) {
      refuseAttribute(key);
    }
    assertSettable(prototype, key);
    // A rule may be a field, which only an instance shows.
    if (isRuleName(key)) afterwards.push(key);
    else properties[key] = attributes![key];
  }
  if (model !== undefined) properties['model'] = model;

  const ability = factory.create(properties) as Classic & { [CHECK]: Check };
  if (!('getAbility' in ability)) refuseClass(name);

  for (const key of afterwards) {
    if (key === 'user') shadow(ability, key, attributes![key]);
    else {
      assertSettable(ability, key);
      set(ability, key, attributes![key]);
    }
  }
  ability[CHECK] = check;
  return ability;
}

/** The raw result of the check's rule. The ability is destroyed once that has arrived. */
export function evaluateClassic(ability: Classic, check: Check): unknown {
  check.isClassic = true;

  let result;
  try {
    return (result =
      check.fieldReads || (isAboutField(check) && HAS_USER in ability)
        ? evaluateField(ability, check, readRule)
        : readRule(ability, check));
  } finally {
    if (isThenable(result)) destroyAfter(result, ability);
    else ability.destroy();
  }
}

function readRule(ability: Classic, check: Check): unknown {
  const { propertyName, model, attributes, fieldReads } = check;
  return ability.getAbility(
    propertyName,
    model,
    fieldReads ? attributesFor(ability, check) : attributes,
  );
}

function destroyAfter(result: PromiseLike<unknown>, ability: Classic): void {
  const destroy = () => ability.destroy();
  result.then(destroy, destroy);
}

function refuseClass(name: string): never {
  fail(`the ${name} ability must be a class that extends Ability.`);
}
