import { h } from './dom.ts';
import {
  badge,
  count,
  fact,
  forceButtons,
  matches,
  note,
  some,
  tag,
} from './parts.ts';
import { nameOfGuard } from './route-list.ts';
import type { LastDenial } from '../routing/last-denial.ts';
import type { Child } from './dom.ts';
import type { View } from './parts.ts';
import type { AskedGuard, RouteRow, Routes } from './routes.ts';

export function routesView(view: View, routes: Routes): Child {
  const { rows, lastDenial } = routes;
  const rules = routes.rulesIn(rows);

  return [
    lastDenial && view.words.length === 0
      ? denial(view, lastDenial)
      : undefined,
    rules.length > 0 &&
      box(
        'Rules over all routes',
        rules.map((rule) =>
          line(
            view,
            rule,
            rule.requirement.redirectTo
              ? `else to ${rule.requirement.redirectTo}`
              : '',
          ),
        ),
      ),
    list(view, rows),
  ];
}

function box(title: string, content: Child): Child {
  return h(
    'section',
    { 'aria-label': title, 'data-key': title },
    h('h3', {}, title),
    h('div.box', {}, content),
  );
}

function denial(
  { inspection: { labels } }: View,
  { url, routeName, string, reason, details, model }: LastDenial,
): Child {
  // A query may hold a token or a code.
  const page = url?.split(/[?#]/)[0] ?? routeName;

  return box(
    'Last denial',
    h(
      'dl',
      {},
      fact('Page', h('code', {}, labels.text(page))),
      fact('Check', string && h('code', {}, labels.text(string))),
      fact('About', model != null && labels.record(model)),
      fact('Reason', reason && labels.text(reason)),
      fact('Details', labels.details(details)),
    ),
  );
}

function list(view: View, all: RouteRow[]): Child {
  const rows = all.filter((row) =>
    matches(
      view.words,
      [
        row.name,
        row.answer,
        markOf(row),
        ...row.guards.map(
          (guard) => `${nameOfGuard(guard)} ${originOf(guard, row)}`,
        ),
      ].join('\n'),
    ),
  );
  const unguarded = rows.filter(isUnguarded).length;

  return h(
    'section',
    { 'aria-label': 'Routes', 'data-key': 'list' },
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

/** What to call a route that has no guard. */
function markOf({ guards, unloaded, isPublic }: RouteRow): string {
  if (guards.length > 0 || unloaded.length > 0) return '';
  return isPublic ? 'public' : 'unguarded';
}

function isUnguarded(row: RouteRow): boolean {
  return markOf(row) === 'unguarded';
}

function card(view: View, row: RouteRow): Child {
  const { name, answer, guards, unloaded, isCurrent } = row;
  const mark = markOf(row);
  // A rule over all routes is listed above. Only a search, or its no, repeats it on each.
  const shown = guards.filter(
    (guard) =>
      !guard.requirement.authorizer || guard.answer !== 'yes' || view.words[0],
  );

  return h(
    isUnguarded(row) ? 'article.card.unguarded' : 'article.card',
    { 'data-key': name },
    h(
      'header',
      {},
      badge(answer),
      h('h4', {}, name),
      isCurrent && tag('current'),
      mark && tag(mark),
    ),
    shown.map((guard) => line(view, guard, originOf(guard, row))),
    unloaded.length > 0 &&
      note(
        `The code of ${unloaded[0]} has not loaded, so its guards are unknown.`,
      ),
  );
}

function line(view: View, guard: AskedGuard, origin: string): Child {
  const { labels } = view.inspection;
  const { answer, reason, check } = guard;

  return h(
    'div.guard',
    {},
    h(`span.answer.${answer ?? 'quiet'}`, {}, answer ?? 'not asked'),
    h(
      'span.why',
      {},
      h('code', {}, labels.text(nameOfGuard(guard))),
      ' ',
      h('span.quiet', {}, labels.text(origin)),
      reason !== undefined && h('div', {}, labels.text(reason)),
    ),
    forceButtons(view, check),
  );
}

function originOf(
  { isDefault, requirement: { on, modelFor, live }, routeName }: AskedGuard,
  { name }: RouteRow,
): string {
  if (isDefault) return 'by protectRoutes';
  return [
    on && 'on the model',
    modelFor && `on the model of ${modelFor}`,
    live === false && 'on entry only',
    routeName !== name && `inherited from ${routeName}`,
  ]
    .filter(Boolean)
    .join(', ');
}
