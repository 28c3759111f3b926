import { h } from './dom.ts';
import {
  badge,
  count,
  forceButtons,
  matches,
  note,
  some,
  tag,
} from './parts.ts';
import type { Child } from './dom.ts';
import type { View } from './parts.ts';
import type { AskedGuard, RouteRow } from './routes.ts';

export function routesView(view: View, all: RouteRow[]): Child {
  const rows = all.filter((row) =>
    matches(
      view.words,
      [
        row.name,
        row.answer,
        isUnguarded(row) ? 'unguarded' : '',
        ...row.guards.map(
          (guard) => `${nameOf(guard)} ${originOf(guard, row)}`,
        ),
      ].join('\n'),
    ),
  );
  const unguarded = rows.filter(isUnguarded).length;

  return h(
    'section',
    { 'aria-label': 'Routes' },
    h(
      'h3',
      {},
      'May this user enter? ',
      h(
        'span.count',
        {},
        `${count(unguarded)} of ${count(rows.length)} unguarded`,
      ),
    ),
    note('A call of guard() in a hook is not counted here.'),
    rows.length === 0 && note('No match.'),
    some(view, 'routes', 100, rows, (row) => card(view, row)),
  );
}

function isUnguarded({ guards, unloaded }: RouteRow): boolean {
  return guards.length === 0 && unloaded.length === 0;
}

function card(view: View, row: RouteRow): Child {
  const { name, answer, guards, unloaded, isCurrent, isPublic } = row;

  return h(
    isUnguarded(row) ? 'article.card.unguarded' : 'article.card',
    { 'data-key': name },
    h(
      'header',
      {},
      badge(answer),
      h('h4', {}, name),
      isCurrent && tag('current'),
      isUnguarded(row) && [isPublic && tag('public'), tag('unguarded')],
    ),
    guards.map((guard) => line(view, guard, row)),
    unloaded.length > 0 &&
      note(
        `The code of ${unloaded[0]} has not loaded, so its guards are unknown.`,
      ),
  );
}

function line(view: View, guard: AskedGuard, row: RouteRow): Child {
  const { labels } = view.inspection;
  const { answer, reason, check } = guard;

  return h(
    'div.guard',
    {},
    h(`span.answer.${answer ?? 'quiet'}`, {}, answer ?? 'not asked'),
    h(
      'span.why',
      {},
      h('code', {}, labels.text(nameOf(guard))),
      ' ',
      h('span.quiet', {}, originOf(guard, row)),
      reason !== undefined && h('div', {}, labels.text(reason)),
    ),
    forceButtons(view, check),
  );
}

function nameOf({ access, string }: AskedGuard): string {
  return string ?? (access === 'guest' ? 'guests only' : 'signed in');
}

function originOf(
  { isDefault, on, routeName }: AskedGuard,
  { name }: RouteRow,
): string {
  if (isDefault) return 'by protectRoutes';
  return [
    on && 'on the model',
    routeName !== name && `inherited from ${routeName}`,
  ]
    .filter(Boolean)
    .join(', ');
}
