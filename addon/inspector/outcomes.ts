// Sorts checks by what they ask, and then by how they turned out.

import { traceOf } from '../checks/trace.ts';
import { textOf } from './labels.ts';
import type { Check } from '../core/check.ts';
import type { Asker, Decision } from '../core/types.ts';
import type { Trace } from '../checks/trace.ts';
import type { Inspection } from './inspection.ts';

export type Answer = 'yes' | 'no' | 'pending' | 'failed';

/** Checks of one string that got the same answer in the same way, whatever their models. */
export interface Outcome {
  key: string;
  answer: Answer;
  decision: Decision;
  checks: [Check, ...Check[]];
}

export interface Question {
  string: string;
  outcomes: Outcome[];
}

/** How many levels of checks within checks are told apart, and shown. */
export const DEEPEST = 6;
const ORDER: Answer[] = ['failed', 'no', 'pending', 'yes'];

function answerOf({ allowed, isPending, error }: Decision): Answer {
  if (isPending) return 'pending';
  if (allowed) return 'yes';
  return error === undefined ? 'no' : 'failed';
}

/** Whether a yes stands only because asking again has failed. */
export function isKept({ allowed, error }: Decision): boolean {
  return allowed && error !== undefined;
}

/** `can-visit` has a route's name for a string, its models in a list, and no ability. */
export function isVisit({ ability, decidedBy, model }: Check): boolean {
  return !ability && !decidedBy && Array.isArray(model);
}

/** What a rule's `fieldsToX` gave, if that was read. */
export function fieldsIn(trace: Trace): string {
  const list = trace.fields?.list;
  if (list === '*') return 'all';
  return list ? list.join(', ') || 'none' : '';
}

/** The questions among `checks`, in the order that they first occur. */
export function questionsIn(
  checks: Check[],
  inspection: Inspection,
): Question[] {
  const { asker } = inspection;
  const questions = new Map<string, Map<string, Outcome>>();

  for (const asked of checks) {
    const check = inspection.latest(asked);
    const string = (isVisit(check) ? 'can-visit ' : '') + textOf(check.string);
    const key = keyOf(check, inspection, asker, DEEPEST);
    if (!questions.has(string)) questions.set(string, new Map());

    const outcomes = questions.get(string)!;
    if (outcomes.has(key)) {
      outcomes.get(key)!.checks.push(check);
    } else {
      const decision = check.toDecision(asker);
      const answer = answerOf(decision);
      outcomes.set(key, { key, answer, decision, checks: [check] });
    }
  }

  return [...questions].map(([string, outcomes]) => ({
    string,
    outcomes: [...outcomes.values()].sort(
      (a, b) => ORDER.indexOf(a.answer) - ORDER.indexOf(b.answer),
    ),
  }));
}

/** All that is shown of a check but its model and attributes, which is also what a search reads. */
function keyOf(
  check: Check,
  inspection: Inspection,
  asker: Asker,
  depth: number,
): string {
  const decision = check.toDecision(asker);
  const trace = traceOf(check);
  const { grants, checks } = trace;

  return [
    textOf(check.string),
    answerOf(decision),
    decision.isRefreshing ? 'refreshing' : '',
    isKept(decision) ? 'last answer, failed' : '',
    check.isEnforced ? 'enforced' : '',
    textOf(decision.reason ?? ''),
    textOf(decision.error ?? ''),
    check.ability,
    check.rule,
    check.decidedBy,
    fieldsIn(trace),
    ...grants.map(
      ({ kind, name, isHeld }) =>
        `${isHeld ? '+' : '-'}${kind} ${textOf(name)}`,
    ),
    ...(depth > 1 ? checks : []).map(
      (inner) =>
        `(${keyOf(inspection.latest(inner), inspection, asker, depth - 1)})`,
    ),
  ].join('\n');
}
