'use strict';

// Whether a string, or the name of an ability, leads anywhere.

const { dasherize, nearest, split, suggestRules } = require('../grammar');
const { reasonOf } = require('../refusal');
const { NATIVE_ABILITY } = require('../source/known');
const { isAsync } = require('../source/promises');
const { methodNamed } = require('./methods');
const { ruleDoubt, serviceDoubt } = require('./doubts');

/** @import { View } from '../project/app' */
/** @import { Ability } from '../project/ability' */
/** @import { Found } from './doubts' */
/** @import { Fault, Verdict } from './file' */
/** @import { Ask } from './read' */
/** @import { Uses } from './unused' */

const BUILT = { why: 'the string is built or passed in' };

/**
 * @param {Ask} ask
 * @param {View} view
 * @param {Uses} uses
 * @returns {Verdict}
 */
function judgeString(ask, view, uses) {
  const {
    text: { parts },
    isSure,
  } = ask;
  const { customService } = view;
  if (customService || parts.length > 1) {
    // What only may be a check, with none of its words written out, is most often a list's `filter`.
    if (isSure || parts.join('').trim())
      useBuilt(customService ? [] : parts, view, uses);
    return customService ? { why: serviceDoubt(customService) } : BUILT;
  }

  const [string] = parts;
  const quoted = JSON.stringify(string);
  let propertyName, word;
  try {
    [propertyName, word] = split(string);
  } catch (error) {
    const reason = reasonOf(error).replace(/^ember-abilities: e/, 'E');
    return { kind: 'unknown-rule', message: reason };
  }

  const singular = view.app.inflector.singularize(word);
  const found = view.findAbility([word, singular]);
  if (!found) {
    if (!isSure) return { why: `there is no ${singular} ability` };
    return unknownAbility(singular, view, quoted, (name) => {
      const [other] = view.findAbility([name])?.abilities ?? [];
      const works = other?.has(other.ruleFor(propertyName)) || other?.hook;
      return works ? string.trim().replace(/\S+$/, () => name) : undefined;
    });
  }

  for (const it of found.abilities) uses.add(it, it.ruleFor(propertyName));
  const [ability] = found.abilities;
  const rule = ability.ruleFor(propertyName);
  const verdict = judgeWords(found, propertyName, string, view);

  return verdict === 'fine' && isSure && !view.isServiceWrapped
    ? (faultInWaiting(ask, ability, rule) ?? verdict)
    : verdict;
}

/**
 * @param {Ask} ask
 * @param {Ability} ability
 * @param {string} rule
 * @returns {Fault | undefined}
 */
function faultInWaiting({ text, method = '', attributes }, ability, rule) {
  const { waiting, isAboutFields } = methodNamed(method) ?? {};
  if (!waiting) return undefined;

  const members = [rule];
  if (ability.extends(NATIVE_ABILITY)) {
    members.push('before');
    if (isAboutFields || attributes?.some(({ name }) => name === 'field'))
      members.push(rule.replace(/^can/, 'fieldsTo'));
  }
  const slow = members.find((it) => isAsync(ability.members.get(it), ability));
  if (!slow) return undefined;
  return {
    kind: 'async-asked-now',
    message: `${JSON.stringify(text.parts[0])} has to wait for ${slow === 'before' ? 'before()' : slow}, which is async, and ${method}() cannot. Await ${waiting}().`,
  };
}

/**
 * The attributes of a sound check that its ability never reads.
 *
 * @param {Ask} ask
 * @param {View} view
 * @returns {(Fault & { at: number })[]}
 */
function findUnread({ text, attributes }, view) {
  if (!attributes?.length || view.isServiceWrapped) return [];
  const [, word] = split(text.parts[0]);
  const found = view.findAbility([word, view.app.inflector.singularize(word)]);
  if (!found) return [];

  return attributes
    .filter(({ name }) => !found.abilities.some((it) => it.mayRead(name)))
    .map(({ name, at }) => {
      const isNear =
        nearest(name, ['field']) && found.abilities[0].mayRead('field');
      return {
        kind: 'unread-attribute',
        message: `The ${found.name} ability never reads the attribute ${name}, so it does not change the answer.${isNear ? ' Did you mean field?' : ''}`,
        at,
      };
    });
}

/**
 * For `@ability`, `abilityFor` and `valueFor`, which take an ability's exact name.
 *
 * @param {Ask} ask
 * @param {View} view
 * @param {Uses} uses
 * @returns {Verdict}
 */
function judgeAbility({ text: { parts }, rule, property }, view, uses) {
  const name = dasherize(parts[0]);
  const found = parts.length === 1 ? view.findAbility([name]) : undefined;
  const words = property?.parts.length === 1 ? property.parts[0] : undefined;

  if (parts.length > 1) uses.addEverywhere(words);
  for (const ability of found?.abilities ?? []) {
    if (rule) uses.add(ability, rule);
    else if (words) uses.add(ability, ability.ruleFor(words));
    else if (property) uses.addAll(ability);
    else uses.hold(ability);
  }

  if (view.customService) return { why: serviceDoubt(view.customService) };
  if (parts.length > 1) return BUILT;
  if (!found) {
    // For a read, the `@ability` itself is reported.
    return rule
      ? 'fine'
      : unknownAbility(name, view, JSON.stringify(parts[0]), (it) => it);
  }
  if (rule) return judgeRule(found, rule, `.${rule}`, view);

  if (!property) return 'fine';
  return words ? judgeWords(found, words, words, view) : BUILT;
}

/**
 * @param {Found} found
 * @param {string} words For the rule.
 * @param {string} string All that was asked.
 * @param {View} view
 * @returns {Verdict}
 */
function judgeWords(found, words, string, view) {
  const [ability] = found.abilities;
  return ability.parser
    ? { why: `the ${found.name} ability has its own ${ability.parser}` }
    : judgeRule(
        found,
        ability.ruleFor(words),
        JSON.stringify(string),
        view,
        string,
      );
}

/**
 * @param {Found} found
 * @param {string} rule
 * @param {string} asked As the message names it.
 * @param {View} view
 * @returns {Verdict}
 */
function judgeRule(found, rule, asked, view, string = asked) {
  const { name, abilities } = found;
  const [ability, rival] = abilities;
  if (rival) return { why: `there is more than one ${name} ability` };
  if (ability.has(rule)) return 'fine';

  const why = ruleDoubt(found, view);
  if (why) return { why };

  const rules = Object.fromEntries(ability.rules.map((it) => [it, true]));
  const suggestion = suggestRules(rules, name, rule, string).trim();
  return {
    kind: 'unknown-rule',
    message: `${asked} needs the rule ${rule}, which the ${name} ability does not define. ${suggestion}`,
  };
}

/**
 * @param {string} name
 * @param {View} view
 * @param {string} asked
 * @param {(name: string) => string | undefined} respell Gives nothing if that would not work.
 * @returns {Verdict}
 */
function unknownAbility(name, view, asked, respell) {
  const doubt = view.doubtAboutNames;
  if (doubt) return { why: `there is no ${name} ability here, but ${doubt}` };

  const best = nearest(name, view.abilityNames);
  const offer = best && respell(best);
  const suggestion = offer ? ` Did you mean ${JSON.stringify(offer)}?` : '';
  return {
    kind: 'unknown-ability',
    message: `${asked} needs the ${name} ability, which does not exist.${suggestion}`,
  };
}

/**
 * A built string may reach each rule that its first words allow, on the ability that it ends in.
 *
 * @param {string[]} parts
 * @param {View} view
 * @param {Uses} uses
 */
function useBuilt(parts, view, uses) {
  const [, first = ''] = /^\s*([a-z]+)/i.exec(parts[0] ?? '') ?? [];
  const [, last] = /\s(\S+)\s*$/.exec(parts.at(-1) ?? '') ?? [];
  if (!last) return uses.addEverywhere(first);

  const word = dasherize(last);
  const found = view.findAbility([word, view.app.inflector.singularize(word)]);
  for (const ability of found?.abilities ?? []) uses.addAll(ability, first);
}

module.exports = { findUnread, judgeAbility, judgeString };
