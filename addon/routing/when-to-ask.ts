// Whether a transition asks a guard: the kind of the attempt, against how the guard stands.

import type { Kind } from './attempt.ts';

/** How a guard stands over the page that is on the screen. On someone else's page, each is `new`. */
export type Standing =
  /** The page does not have this guard, or has it for another model. */
  | 'new'
  /** It is a call of `can.guard()`, whose answer is not kept. */
  | 'in a hook'
  /** It has said no or failed since the page was entered, or has no answer yet. */
  | 'denied'
  | 'allowed'
  /** It has `live: false`, and said yes when the page was entered. */
  | 'allowed on entry'
  /** Like those two, but the model is now another object with the same id, so it may differ. */
  | 'allowed a copy'
  | 'allowed a copy on entry'
  /** The model has an unsaved edit, whatever the guard says. */
  | 'edited';

/**
 * A guard that is asked turns the user away if it says no. If it fails instead, as when the server
 * is down, `ask` shows the error substate. `ask or go on` lets the last yes stand, and `ask or cancel`
 * aborts the transition, so that both leave a form on the screen.
 */
export type Step = 'skip' | 'ask' | 'ask or go on' | 'ask or cancel';

/** `show error` is missing, as it fails before it reaches a guard. */
const KINDS: Kind[] = ['enter', 'refresh', 'change query', 'sign out'];

// prettier-ignore
const STEPS: Record<Standing, Step[]> = {
  //                          enter  refresh          change query     sign out
  'new':                     ['ask', 'ask',           'ask',           'ask'],
  'in a hook':               ['ask', 'ask or cancel', 'ask or cancel', 'ask'],
  'denied':                  ['ask', 'ask',           'ask',           'ask'],
  'allowed':                 ['ask', 'ask or go on',  'skip',          'skip'],
  'allowed on entry':        ['ask', 'skip',          'skip',          'skip'],
  'allowed a copy':          ['ask', 'ask or cancel', 'ask or cancel', 'skip'],
  'allowed a copy on entry': ['ask', 'skip',          'ask or cancel', 'skip'],
  'edited':                  ['ask', 'skip',          'skip',          'skip'],
};

export function stepFor(standing: Standing, kind: Kind): Step {
  return STEPS[standing][KINDS.indexOf(kind)] ?? 'ask';
}
