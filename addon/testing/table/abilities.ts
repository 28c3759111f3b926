// Finds an app's abilities, and the strings that ask their rules.

import { chainOf } from '../../core/properties.ts';
import {
  isRuleName,
  pathOf,
  ruleNameFor,
  split,
  wordsFor,
} from '../../core/strings.ts';
import { possibleAbilityNames } from '../../ember/ability-modules.ts';
import { refuse } from './options.ts';
import type { Authorizer } from '../../checks/authorizer.ts';

/** The name and prototype of each ability, those in `named` included. */
export function findAbilities(
  authorizer: Authorizer,
  named: string[],
): Map<string, object> {
  const listed = possibleAbilityNames(authorizer.owner);
  if (!listed && named.length === 0) {
    refuse(
      "cannot list the modules of this app's resolver. Name each ability in models, as in { billing: {} }.",
    );
  }

  const abilities = new Map<string, object>();
  for (const name of [...(listed ?? []), ...named]) {
    const Class = authorizer.finder.find(name)?.factory.class as
      { prototype?: object; proto?(): object } | undefined;
    // `.extend()` leaves a prototype empty until it is asked for.
    const prototype = Class?.proto?.() ?? Class?.prototype ?? {};

    if ('parseProperty' in prototype) abilities.set(pathOf(name), prototype);
    else if (named.includes(name))
      refuse(`has models for "${name}", but there is no such ability.`);
  }
  return abilities;
}

/** The strings for the rules that an ability's class defines or inherits. */
export function stringsOfClass(name: string, prototype: object): string[] {
  return chainOf(prototype).flatMap((holder) => stringsIn(name, holder));
}

/** What only an instance shows, as rules and lists may be fields. Throws what its constructor does. */
export function readInstance(
  authorizer: Authorizer,
  name: string,
  model: unknown,
): { strings: string[]; hasFieldList: boolean } {
  const ability = authorizer.service.abilityFor(name, model);
  const hasFieldList = chainOf(ability)
    .flatMap((holder) => Object.getOwnPropertyNames(holder))
    .some((member) => member.startsWith('fieldsTo'));
  const strings = stringsIn(name, ability);
  if ('getAbility' in ability) (ability as { destroy?(): void }).destroy?.();
  return { strings, hasFieldList };
}

/** The ability that a string asks, as the app's service reads it. */
export function abilityOf(authorizer: Authorizer, string: string): string {
  return pathOf(
    authorizer.run(() => authorizer.service.parse(string)).abilityName,
  );
}

/** The same for two strings that ask the same rule, as "edit post" and "edit posts" do. */
export function keyOfString(authorizer: Authorizer, string: string): string {
  try {
    const parsed = authorizer.run(() => authorizer.service.parse(string));
    const abilityName = pathOf(parsed.abilityName);
    const { prototype } = authorizer.finder.find(abilityName)?.factory
      .class as unknown as { prototype: object };
    // To an ember-can ability, "canEdit post" is another rule than "edit post".
    const propertyName =
      'getAbility' in prototype
        ? parsed.propertyName
        : ruleNameFor(parsed.propertyName);
    return JSON.stringify({ ...parsed, abilityName, propertyName });
  } catch {
    // The app's own `parse` may refuse a string that the table has made up.
    return string;
  }
}

function stringsIn(name: string, holder: object): string[] {
  return Object.getOwnPropertyNames(holder)
    .filter(isRuleName)
    .map((rule) => `${wordsThatAsk(rule)} ${name}`);
}

/**
 * The words of a check that reach `rule`. Usually they are plain, as "send reminder". But "edit url" would
 * miss canEditURL, so that gets "editURL". And the parser drops "on", so canOn gets "canOn".
 */
function wordsThatAsk(rule: string): string {
  const asksRule = (words: string) => {
    try {
      return ruleNameFor(split(`${words} ability`)[0]) === rule;
    } catch {
      return false;
    }
  };
  const camelCase = rule[3]!.toLowerCase() + rule.slice(4);
  return [wordsFor(rule), camelCase].find(asksRule) ?? rule;
}
