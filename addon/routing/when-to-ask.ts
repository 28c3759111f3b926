// Whether a transition asks a guard. The table has a row for how the guard stands, and a column for
// each kind of attempt.

import type { Kind } from './attempt.ts';

/** How a guard stands over the page that is on the screen. On someone else's page, each is `new`. */
export type Standing =
  /** The page does not have this guard. */
  | 'new'
  /** It is a call of `can.guard()`, whose answer is not kept. */
  | 'in a hook'
  /** The page has this guard, but for a model with another id, or for a model with no id. */
  | 'other model'
  /** It has said no or failed since the page was entered, or has no answer yet. */
  | 'denied'
  | 'allowed'
  /** It has `live: false`, and said yes when the page was entered. */
  | 'allowed, not live'
  /** The page's model has an unsaved edit, whatever the guard says. */
  | 'edited'
  /** Like `allowed`, `allowed, not live` and `edited`, but the route has loaded its model again, so the new object may differ. */
  | 'allowed, reloaded'
  | 'allowed, not live, reloaded'
  | 'edited, reloaded';

/**
 * With `ask`, a no turns the user away, and a failure, as when the server is down, shows the error
 * substate. The other three ask too, but leave a form on the screen:
 *
 * - `ask, failure passes`: after a failure, the last yes stands.
 * - `ask, failure aborts`: a failure aborts the transition.
 * - `ask, no or failure aborts`: a no or a failure aborts the transition.
 */
export type Step =
  | 'skip'
  | 'ask'
  | 'ask, failure passes'
  | 'ask, failure aborts'
  | 'ask, no or failure aborts';

/** `show error` is missing, as it fails before it reaches a guard. */
const KINDS: Kind[] = ['enter', 'refresh', 'change query', 'sign out'];

// prettier-ignore
const STEPS: Record<Standing, Step[]> = {
  //                              enter  refresh                      change query                 sign out
  'new':                         ['ask', 'ask',                       'ask',                       'ask'],
  'in a hook':                   ['ask', 'ask, failure aborts',       'ask, failure aborts',       'ask'],
  'other model':                 ['ask', 'ask, failure aborts',       'ask, failure aborts',       'ask'],
  'denied':                      ['ask', 'ask',                       'ask',                       'ask'],
  'allowed':                     ['ask', 'ask, failure passes',       'skip',                      'skip'],
  'allowed, not live':           ['ask', 'skip',                      'skip',                      'skip'],
  'edited':                      ['ask', 'skip',                      'skip',                      'skip'],
  'allowed, reloaded':           ['ask', 'ask, failure aborts',       'ask, failure aborts',       'skip'],
  'allowed, not live, reloaded': ['ask', 'skip',                      'ask, failure aborts',       'skip'],
  'edited, reloaded':            ['ask', 'ask, no or failure aborts', 'ask, no or failure aborts', 'skip'],
};

export function stepFor(standing: Standing, kind: Kind): Step {
  return STEPS[standing][KINDS.indexOf(kind)] ?? 'ask';
}
