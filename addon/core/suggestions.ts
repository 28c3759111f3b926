import { chainOf } from './properties.ts';
import { isRuleName, wordsFor } from './strings.ts';

/** The end of an "unknown rule" error: the nearest spelling, and what the ability does define. */
export function suggestRules(
  ability: object,
  abilityName: string,
  rule: string,
): string {
  const names = chainOf(ability).flatMap((o) => Object.getOwnPropertyNames(o));
  const rules = [...new Set(names.filter(isRuleName))].sort();
  const best = nearest(rule, rules);
  if (!best) return '\nIt has no rules yet.';

  return `\nDid you mean "${wordsFor(best)} ${abilityName}"? Its rules: ${rules.join(', ')}.`;
}

/** The name that is spelt most like `word`; the first of them, if several are. */
export function nearest(word: string, names: string[]): string | undefined {
  const distances = names.map((name) => distance(name, word));
  return names[distances.indexOf(Math.min(...distances))];
}

/** Levenshtein distance. */
function distance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);

  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = row[j]! + (a[i] === b[j] ? 0 : 1);
      next.push(Math.min(swap, row[j + 1]! + 1, next[j]! + 1));
    }
    row = next;
  }
  return row[b.length]!;
}
