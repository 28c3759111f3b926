// Whether a transition asks a guard. The table has a row for how the guard stands, and a column for
// each kind of attempt.

import type { Kind } from './attempt.ts';

/** How a guard stands over the page that is on the screen. On someone else's page, each is `new`. */
export type Standing =
  /** The page does not have this guard. */
  | 'new'
  /** It is a call of `can.guard()`, whose answer is not kept. */
  | 'in a hook'
  /** The page has this guard, but for another model. */
  | 'other model'
  /** It has said no or failed since the page was entered, or has no answer yet. */
  | 'denied'
  | 'allowed'
  /** It has `live: false`, and said yes when the page was entered. */
  | 'allowed, not live'
  /** The page's model has an unsaved edit, whatever the guard says. */
  | 'edited'
  /** Like the last three, but the model has been loaded again. It has the same id, and may differ. */
  | 'allowed, reloaded'
  | 'allowed, not live, reloaded'
  | 'edited, reloaded';

/**
 * With `ask`, a no turns the user away, and a failure, as when the server is down, shows the error
 * substate. The other three ask too, but leave a form on the screen:
 *
 * - `ask or go on`: after a failure, the last yes stands.
 * - `ask or cancel`: a failure aborts the transition.
 * - `ask, and stay`: a no or a failure aborts the transition.
 */
export type Step =
  'skip' | 'ask' | 'ask or go on' | 'ask or cancel' | 'ask, and stay';

/** `show error` is missing, as it fails before it reaches a guard. */
const KINDS: Kind[] = ['enter', 'refresh', 'change query', 'sign out'];

// prettier-ignore
const STEPS: Record<Standing, Step[]> = {
  //                              enter  refresh          change query     sign out
  'new':                         ['ask', 'ask',           'ask',           'ask'],
  'in a hook':                   ['ask', 'ask or cancel', 'ask or cancel', 'ask'],
  'other model':                 ['ask', 'ask or cancel', 'ask or cancel', 'ask'],
  'denied':                      ['ask', 'ask',           'ask',           'ask'],
  'allowed':                     ['ask', 'ask or go on',  'skip',          'skip'],
  'allowed, not live':           ['ask', 'skip',          'skip',          'skip'],
  'edited':                      ['ask', 'skip',          'skip',          'skip'],
  'allowed, reloaded':           ['ask', 'ask or cancel', 'ask or cancel', 'skip'],
  'allowed, not live, reloaded': ['ask', 'skip',          'ask or cancel', 'skip'],
  'edited, reloaded':            ['ask', 'ask, and stay', 'ask, and stay', 'skip'],
};

export function stepFor(standing: Standing, kind: Kind): Step {
  return STEPS[standing][KINDS.indexOf(kind)] ?? 'ask';
}
