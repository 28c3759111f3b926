// A question about one field passes only if the rule says yes, and its `fieldsToX` has that field.

import { DEV } from '../ember/platform.ts';
import { andThen } from './async.ts';
import { refuseAttribute } from './attributes.ts';
import { Check } from './check.ts';
import { describe } from './errors.ts';
import { watchField } from './field-reads.ts';
import { isYes } from './results.ts';
import { callRule } from './rule.ts';
import type { MaybePromise } from './async.ts';
import type { Context } from './check.ts';
import type { Attributes, FieldList } from './types.ts';

/** An app, an engine or a server's request, which can make an ability without asking its rule. */
export interface AbilityMaker extends Context {
  /** A new instance for the check. It also sets the check's `ability` and `propertyName`. */
  abilityFor(check: Check): object;
}

/** `canEdit` → `fieldsToEdit` */
function listNameFor(rule: string): string {
  return `fieldsTo${rule.replace(/^(?:can)?(.)/u, (_, first: string) => first.toUpperCase())}`;
}

/** The answer to a check about a field. `resultOf` runs the rule. */
export function evaluateField<Ability extends object>(
  ability: Ability,
  check: Check,
  resultOf: (ability: Ability, check: Check) => unknown,
): unknown {
  const field = check.attributes?.['field'] as string | undefined;
  const reads = watchField(ability, check);
  const whileMade = [...reads.lastKeys];
  reads.byRule = false;

  return andThen(resultOf(ability, check), (result) => {
    if (!isYes(result)) return result;

    reads.isIgnored = reads.lastKeys.length === 0;
    if (field === undefined) return true;

    const { string, decidedBy, rule = '' } = check;
    const hasJudgedField =
      reads.byRule ||
      (decidedBy === 'rule' &&
        whileMade.some((key) => keyAfter(key, ability) === rule));

    return andThen(listOn(ability, check, rule), (list) =>
      list
        ? isListed(field, list, check)
        : hasJudgedField ||
          check.mistake(
            `"${string}" is asked about the field ${describe(field)}, but the ${check.ability} ability has no ${listNameFor(rule)}.${DEV ? ` Add one with the names that are allowed, as in ${listNameFor(rule)} = ['title'], or with '*' for all.` : ''}`,
          ),
    );
  });
}

/** The list that goes with a check's rule, whatever that rule would answer. */
export function fieldListOf(
  maker: AbilityMaker,
  string: string,
  model?: unknown,
  attributes?: Attributes,
): MaybePromise<FieldList> {
  const check = new Check(maker, string, model, attributes);
  const ability = maker.abilityFor(check) as {
    parseProperty(name: string): string;
  };
  return listOn(ability, check, ability.parseProperty(check.propertyName));
}

function listOn(
  ability: object,
  check: Check,
  rule: string,
): MaybePromise<FieldList> {
  const name = listNameFor(rule);
  if (Object.hasOwn(check.attributes ?? {}, name)) refuseAttribute(name);
  if (!(name in ability)) return undefined;

  const given = callRule(ability, (ability as Attributes)[name], check);
  return andThen(given, (given) => {
    const list: unknown = given instanceof Set ? [...given] : given;
    if (list === '*' || (Array.isArray(list) && list.every(isFieldName))) {
      if (DEV) check.context.observer?.fieldsListed(check, name, list);
      return list as FieldList;
    }

    check.mistake(
      `${name} of the ${check.ability} ability must be a list of names, or '*' with no list around it, but ${Array.isArray(list) ? `has ${describe(list.find((name) => !isFieldName(name)))}` : `is ${describe(list)}`}.`,
    );
    return [];
  });
}

function isListed(field: string, list: FieldList, check: Check): boolean {
  if (list !== '*') return list!.includes(field);
  // To a database, `$set` and `org.id` in a write are no fields, but ways to reach others.
  return !('value' in check.attributes! && /^\$|\./.test(field));
}

function keyAfter(key: string | undefined, object: object): string | undefined {
  const keys = Object.keys(object);
  return keys.find((_, i) => i > 0 && keys[i - 1] === key);
}

function isFieldName(name: unknown): boolean {
  return typeof name === 'string' && name !== '*';
}
