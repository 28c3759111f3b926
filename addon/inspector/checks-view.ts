import { traceOf } from '../checks/trace.ts';
import { h } from './dom.ts';
import { ruleKeyOf } from './forces.ts';
import { grantsFound } from './grants-found.ts';
import { MOST_REMEMBERED } from './history.ts';
import { DEEPEST, fieldsIn, isKept, isVisit, questionsIn } from './outcomes.ts';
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
import type { Check } from '../core/check.ts';
import type { DecidedBy } from '../core/types.ts';
import type { Child } from './dom.ts';
import type { Answer, Outcome, Question } from './outcomes.ts';
import type { View } from './parts.ts';

const DECIDERS: Record<DecidedBy, string> = {
  rule: 'the rule',
  before: 'the before hook',
  fallback: 'the fallback hook',
  server: 'the server',
  override: 'an override',
};

export function checksView(view: View): Child {
  const { live, history } = view.inspection;
  const inner = new Set(innerOf(live).map(traceOf));
  const earlier = history.checks.filter((check) => !inner.has(traceOf(check)));

  return [
    section(
      view,
      'On this page',
      search(view, live).sort((a, b) => a.string.localeCompare(b.string)),
      'No helper or @ability on this page asks anything.',
    ),
    section(
      view,
      'Asked by code and guards',
      search(view, earlier),
      `Nothing yet. The last answers to ${MOST_REMEMBERED} questions are kept.`,
    ),
  ];
}

/** A word that is in no outcome may be in a model's name or a denial's details, and then narrows the outcome down. */
function search({ inspection, words }: View, checks: Check[]): Question[] {
  const { labels } = inspection;
  return questionsIn(checks, inspection).flatMap(({ string, outcomes }) => {
    const found = outcomes.flatMap((outcome) => {
      const text = `${string}\n${outcome.key}`;
      const rest = words.filter((word) => !matches([word], text));
      if (rest.length === 0) return outcome;

      const checks = outcome.checks.filter((check) =>
        matches(
          rest,
          `${labels.subject(check)}\n${labels.details(detailsOf(check))}`,
        ),
      );
      return checks.length > 0 ? ({ ...outcome, checks } as Outcome) : [];
    });
    return found.length > 0 ? { string, outcomes: found } : [];
  });
}

function section(
  view: View,
  title: string,
  questions: Question[],
  whenEmpty: string,
): Child {
  const total = questions
    .flatMap(({ outcomes }) => outcomes)
    .reduce((sum, { checks }) => sum + checks.length, 0);

  return h(
    'section',
    { 'aria-label': title },
    h('h3', {}, title, ' ', h('span.count', {}, count(total))),
    total === 0 && note(view.words.length > 0 ? 'No match.' : whenEmpty),
    some(view, title, 50, questions, (each) => card(view, title, each, 1)),
  );
}

function card(
  view: View,
  list: string,
  { string, outcomes }: Question,
  depth: number,
): Child {
  const name = view.inspection.labels.text(string);
  const path = `${list}\n${string}`;
  const checks = outcomes.map(({ checks }) => checks[0]);

  return h(
    'article.card',
    { 'data-key': name },
    h(
      'header',
      {},
      h('h4', {}, name),
      forceButtons(view, checks.find(ruleKeyOf)),
    ),
    some(view, path, 5, outcomes, (outcome) =>
      h(
        'details',
        {},
        summary(view, outcome),
        facts(view, `${path}\n${outcome.key}`, outcome, depth),
      ),
    ),
  );
}

function summary(view: View, { answer, decision, checks }: Outcome): Child {
  const { labels, forces } = view.inspection;
  const [check] = checks;
  const why = decision.error ?? decision.reason;
  const isForced =
    check.decidedBy === 'override' && forces.all.has(ruleKeyOf(check) ?? '');
  const decider = deciderOf(answer, check);

  return h(
    'summary',
    {},
    badge(answer),
    why === undefined
      ? h('span.why.quiet', {}, decider && `by ${decider}`)
      : h('span.why', {}, labels.text(why)),
    isForced && tag('forced'),
    decision.isRefreshing && tag('refreshing'),
    isKept(decision) && h('span.tag.kept', {}, 'last answer'),
    check.isEnforced && tag('enforced'),
    checks.length > 1 && h('span.count', {}, `×${count(checks.length)}`),
  );
}

function facts(
  view: View,
  path: string,
  { answer, checks }: Outcome,
  depth: number,
): Child {
  const { inspection } = view;
  const { labels } = inspection;
  const [{ ability, rule }] = checks;
  const trace = traceOf(checks[0]);
  const inner = innerOf(checks);
  const grants = new Map(
    trace.grants.map(({ kind, name, isHeld }) => [
      `${isHeld ? 'has' : 'lacks'} ${kind.slice(0, -1)} ${labels.text(name)}`,
      isHeld,
    ]),
  );
  const ids = new Map(
    checks
      .flatMap((check) => traceOf(check).ids)
      .map(({ id, isUser }) => [
        `${isUser ? 'is' : 'is not'} ${id ? `#${labels.text(id)}` : 'a missing id'}`,
        isUser,
      ]),
  );
  const subjects = [...new Map(checks.map(withModel)).values()].filter(
    hasSubject,
  );
  const details = new Set(
    checks.map((check) => labels.details(detailsOf(check))),
  );
  details.delete('');

  return h(
    'dl',
    {},
    fact('Ability', ability && h('code', {}, labels.text(ability))),
    fact('Rule', rule && h('code', {}, labels.text(rule))),
    fact('Decided by', deciderOf(answer, checks[0])),
    fact(
      'Details',
      details.size > 0 &&
        some(view, `${path}\ndetails`, 5, [...details], (text) =>
          h('span.chip', {}, text),
        ),
    ),
    fact(
      'Grants',
      grants.size > 0 &&
        some(view, `${path}\ngrants`, 20, [...grants], ([text, isHeld]) =>
          h(`span.chip.${isHeld ? 'yes' : 'no'}`, {}, text),
        ),
    ),
    fact(
      'User',
      ids.size > 0 &&
        some(view, `${path}\nids`, 5, [...ids], ([text, isUser]) =>
          h(`span.chip.${isUser ? 'yes' : 'no'}`, {}, text),
        ),
    ),
    fact(
      'Fields',
      trace.fields &&
        h(
          'span',
          {},
          h('code', {}, labels.text(trace.fields.name)),
          `: ${labels.text(fieldsIn(trace))}`,
        ),
    ),
    fact('Found', grantsFound(view, `${path}\nfound`, checks)),
    fact(
      'About',
      subjects.length > 0 &&
        some(view, `${path}\nabout`, 5, subjects, (check) =>
          h('span.chip', {}, labels.subject(check)),
        ),
    ),
    fact(
      'Asked',
      inner.length > 0 &&
        (depth < DEEPEST
          ? some(view, path, 10, questionsIn(inner, inspection), (question) =>
              card(view, path, question, depth + 1),
            )
          : 'More checks, too deep to show.'),
    ),
  );
}

function innerOf(checks: Check[]): Check[] {
  return checks.flatMap((check) => traceOf(check).checks);
}

/** A rule may call `deny()` and still say yes. */
function detailsOf({ allowed, details }: Check): unknown {
  return allowed ? undefined : details;
}

function deciderOf(answer: Answer, check: Check): string | undefined {
  if (answer === 'pending') return undefined;
  if (isVisit(check)) return 'the guards';
  return check.decidedBy && DECIDERS[check.decidedBy];
}

/** So that a model is listed once, unless attributes may tell its checks apart. */
function withModel(check: Check): [unknown, Check] {
  return [hasAttributes(check) ? check : check.model, check];
}

function hasSubject(check: Check): boolean {
  return isVisit(check)
    ? (check.model as unknown[]).length > 0
    : check.model !== undefined || hasAttributes(check);
}

function hasAttributes({ attributes }: Check): boolean {
  return Object.keys(attributes ?? {}).length > 0;
}
