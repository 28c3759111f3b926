// What the views have in common.

import { h } from './dom.ts';
import { ruleKeyOf } from './forces.ts';
import type { Check } from '../core/check.ts';
import type { Child } from './dom.ts';
import type { Inspection } from './inspection.ts';

/** What a view is drawn from. */
export interface View {
  inspection: Inspection;
  /** The words of the search, in lower case. */
  words: string[];
  /** How many more items than usual each list shows. */
  extra: Map<string, number>;
  draw(): void;
}

const STEP = 50;

export function count(number: number): string {
  return number.toLocaleString('en');
}

/** Whether `text` has all the words. One that starts with # is a whole id, so #42 is not in #420. */
export function matches(words: string[], text: string): boolean {
  const lower = text.toLowerCase();
  return words.every((word) =>
    /^#./.test(word)
      ? lower
          .split(word)
          .some((after, i) => i > 0 && !/^[.:/]?[\p{L}\d_-]/u.test(after))
      : lower.includes(word),
  );
}

/** A line of a `<dl>`, unless there is nothing to say. */
export function fact(name: string, content: Child): Child {
  return (
    content &&
    h('div', { 'data-key': name }, h('dt', {}, name), h('dd', {}, content))
  );
}

export function badge(answer: string): HTMLElement {
  return h(`span.badge.${answer}`, {}, answer);
}

export function tag(name: string): HTMLElement {
  return h(`span.tag.${name}`, {}, name);
}

export function note(text: string): HTMLElement {
  return h('p.note', {}, text);
}

/** The first `limit` items and a button for more, so the panel stays small however large the page. */
export function some<T>(
  view: View,
  list: string,
  limit: number,
  items: T[],
  show: (item: T) => Child,
): Child {
  const extra = view.extra.get(list) ?? 0;
  const rest = items.length - limit - extra;
  const onclick = () => {
    view.extra.set(list, extra + STEP);
    view.draw();
  };

  return [
    items.slice(0, limit + extra).map(show),
    rest > 0 &&
      h('button.more', { onclick }, `Show more (${count(rest)} left)`),
  ];
}

/** Two toggles, if the check got as far as a rule. */
export function forceButtons(view: View, check: Check | undefined): Child {
  const key = check && ruleKeyOf(check);
  if (!key) return undefined;

  const { forces, labels } = view.inspection;
  const string = labels.text(check.string);
  const toggle = (allowed: boolean, word: string) => {
    const isOn = forces.all.get(key)?.allowed === allowed;
    const onclick = () => {
      forces.set(key, isOn ? undefined : { string, allowed });
      view.draw();
    };
    const label = `Force ${string} to ${word}`;
    return h(
      'button',
      { onclick, 'aria-pressed': isOn, 'aria-label': label },
      word,
    );
  };

  return h(
    'span.force',
    {},
    h('span', { 'aria-hidden': true }, 'force'),
    toggle(true, 'yes'),
    toggle(false, 'no'),
  );
}
