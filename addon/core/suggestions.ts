import { chainOf } from './properties.ts';
import {
  dasherize,
  isRuleName,
  isStopWord,
  ruleNameFor,
  split,
  wordsFor,
} from './strings.ts';

/**
 * The end of an "unknown rule" error: a near spelling that would work, and what the ability does
 * define. `string` is what was asked.
 */
export function suggestRules(
  ability: object,
  abilityName: string,
  rule: string,
  string?: string,
): string {
  const names = chainOf(ability).flatMap((o) => Object.getOwnPropertyNames(o));
  const rules = [...new Set(names.filter(isRuleName))].sort();
  if (rules.length === 0) return '\nIt has no rules yet.';

  // The base class has one `parseProperty`. With another, only the app knows which words work.
  const isPlain = names.filter((name) => name === 'parseProperty').length < 2;
  const best = isPlain && intendedRule(rule, rules, string);
  const offer = best && stringFor(best, abilityName);
  return `\n${offer ? `Did you mean "${offer}"? ` : ''}Its rules: ${rules.join(', ')}.`;
}

function intendedRule(
  rule: string,
  rules: string[],
  string: string | undefined,
): string | undefined {
  // "sign in account" asks canSign, because its `in` is dropped.
  const dropped = rules.filter((name) => {
    const word = name.slice(rule.length);
    return (
      name.startsWith(rule) &&
      /^[A-Z]/.test(word) &&
      isStopWord(word) &&
      (!string || new RegExp(`\\s${word}\\s+\\S+\\s*$`, 'i').test(string))
    );
  });
  return dropped.length === 1
    ? dropped[0]
    : nearest(rule.replace(/^canCan(?=[A-Z])/, 'can'), rules);
}

/** "edit url" would ask canEditUrl, so canEditURL is offered as "editURL". */
function stringFor(rule: string, abilityName: string): string | undefined {
  if (isStopWord(rule.slice(3))) return undefined;
  return [wordsFor(rule), rule[3]!.toLowerCase() + rule.slice(4)]
    .map((words) => `${words} ${abilityName}`)
    .find((string) => ruleNameFor(split(string)[0]) === rule);
}

/** The name that `typed` is a slip of the fingers for, if there is just one. */
export function nearest(typed: string, names: string[]): string | undefined {
  const near = [...new Set(names)].filter((name) =>
    isNear(wordsIn(typed), wordsIn(name)),
  );
  return near.length === 1 ? near[0] : undefined;
}

function wordsIn(name: string): string[] {
  return dasherize(name).split(/[-./]/);
}

function isNear(typed: string[], known: string[]): boolean {
  if (typed.join('') === known.join('')) return true;

  const changed = [...typed.keys()].filter((i) => typed[i] !== known[i]);
  return (
    typed.length === known.length &&
    changed.length === 1 &&
    isSlip(typed[changed[0]!]!, known[changed[0]!]!)
  );
}

/**
 * One edit is not enough to go by: it also leads from lock to block, close to clone and tier1 to
 * tier2. So only the edits that seldom make another word count.
 */
function isSlip(a: string, b: string): boolean {
  if (a.startsWith('un') && b.startsWith('un'))
    return isSlip(a.slice(2), b.slice(2));
  if (a.replace(/\D/g, '') !== b.replace(/\D/g, '')) return false;

  const [long, short] = a.length < b.length ? [b, a] : [a, b];
  let at = 0;
  while (at < short.length && long[at] === short[at]) at++;
  const [letter = '', next = ''] = long.slice(at, at + 2).split('');
  const isLong = long.length >= 6;

  if (long.length === short.length) {
    const isSwap = short.slice(at) === next + letter + long.slice(at + 2);
    const isWrongLetter = short.slice(at + 1) === long.slice(at + 1);
    return isSwap || (isWrongLetter && isLong && at > 1);
  }
  const isOneMore = short.slice(at) === long.slice(at + 1);
  const isDoubled = letter === long[at - 1];
  const isPlural = letter === 's' && !next;
  return (
    isOneMore &&
    at > 0 &&
    (isLong || isDoubled || isPlural || /[aeiou]/.test(letter))
  );
}
