'use strict';

// Whether a string, or the name of an ability, leads anywhere.

const { dasherize, nearest, split, suggestRules } = require('../grammar');
const { reasonOf } = require('../refusal');
const { NATIVE_ABILITY } = require('../source/known');
const { Module } = require('../source/module');
const { isAsync } = require('../source/promises');

/** @import { Ability } from '../project/ability' */
/** @import { View } from '../project/app' */
/** @import { Verdict } from './file' */
/** @import { Ask } from './read' */
/** @import { Uses } from './unused' */

/**
 * @param {Ask} ask
 * @param {View} view
 * @param {Uses} uses
 * @returns {Verdict}
 */
function judgeString({ text: { parts }, isSure, now }, view, uses) {
  if (view.isServiceCustom || parts.length > 1) {
    // What only may be a check, with none of its words written out, is most often a list's `filter`.
    if (isSure || parts.join('').trim())
      useBuilt(view.isServiceCustom ? [] : parts, view, uses);
    return 'unseen';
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
    return isSure
      ? unknownAbility(singular, view, quoted, (name) =>
          string.trim().replace(/\S+$/, () => name),
        )
      : 'unseen';
  }

  for (const it of found.abilities) uses.add(it, it.ruleFor(propertyName));
  const [ability] = found.abilities;
  const rule = ability.ruleFor(propertyName);
  const verdict = ability.isPlain
    ? judgeRule(found, rule, quoted, view)
    : 'unseen';

  const waits = (/** @type {string} */ name) =>
    isAsync(ability.members.get(name), ability);
  if (
    verdict === 'fine' &&
    now &&
    !view.isServiceWrapped &&
    (waits(rule) || (ability.extends(NATIVE_ABILITY) && waits('before')))
  ) {
    const instead = `${now.replace('cannot', 'can')}Async`;
    return {
      kind: 'async-asked-now',
      message: `${quoted} has to wait for ${waits(rule) ? rule : 'before()'}, which is async, and ${now}() cannot. Await ${instead}().`,
    };
  }
  return verdict;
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

  if (parts.length > 1 || view.isServiceCustom) return 'unseen';
  if (!found) {
    // For a read, the `@ability` itself is reported.
    return rule
      ? 'fine'
      : unknownAbility(name, view, JSON.stringify(parts[0]), (it) => it);
  }
  if (rule) return judgeRule(found, rule, `.${rule}`, view);

  const [ability] = found.abilities;
  if (!property) return 'fine';
  return words && ability.isPlain
    ? judgeRule(found, ability.ruleFor(words), JSON.stringify(words), view)
    : 'unseen';
}

/**
 * @param {{ name: string, abilities: Ability[] }} found
 * @param {string} rule
 * @param {string} asked
 * @param {View} view
 * @returns {Verdict}
 */
function judgeRule(
  { name, abilities: [ability, rival] },
  rule,
  asked,
  { app },
) {
  if (rival) return 'unseen';
  if (ability.has(rule)) return 'fine';

  // An addon that asks another's ability may count on the app to extend it.
  const [layer] = ability.layers;
  const mayGrow = !app.isApp && !(layer && app.owns(Module.of(layer).file));
  if (!ability.isClosed || mayGrow) return 'unseen';

  const rules = Object.fromEntries(ability.rules.map((it) => [it, true]));
  const suggestion = suggestRules(rules, name, rule).trim();
  return {
    kind: 'unknown-rule',
    message: `${asked} needs the rule ${rule}, which the ${name} ability does not define. ${suggestion}`,
  };
}

/**
 * @param {string} name
 * @param {View} view
 * @param {string} asked
 * @param {(name: string) => string} respell
 * @returns {Verdict}
 */
function unknownAbility(name, view, asked, respell) {
  if (!view.knowsAllNames) return 'unseen';

  const best = nearest(name, view.abilityNames);
  const suggestion = best
    ? ` Did you mean ${JSON.stringify(respell(best))}?`
    : '';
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

module.exports = { judgeAbility, judgeString };
