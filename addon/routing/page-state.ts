// The state of the page on the screen, and the one function in which it changes. page.ts acts on it.

import { isSameGuard } from './requirements.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Asker } from '../core/types.ts';
import type { PageGuard, PageGuards } from './page-guards.ts';
import type { Guard } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** A guarded page in whose place an error substate shows. */
export interface StoppedPage {
  transition: Transition;
  url: MaybePromise<string | undefined>;
  /** Who was asking when it stopped. For anyone else, it is tried again. */
  asker: Asker;
  /** What else would bring it back. Nothing does after a denial, or an error in the app's own hook. */
  failure?:
    | { tag: 'on the page'; guards: PageGuards }
    | { tag: 'on the way in'; guard: Guard; changes: number; retries: object }
    | { tag: 'being asked again' };
}

/** What is to be done about the page. */
export type Move =
  | { type: 'leave'; denial: Denial }
  | { type: 'load for another person'; route: Route }
  | { type: 'ask the failed guard'; stop: StoppedPage; guard: Guard }
  | { type: 'enter again'; stop: StoppedPage }
  /** The person has signed out, and the browser is on its way elsewhere. */
  | { type: 'remember the page' };

/** What a look at the user and the guards finds. */
export interface Look {
  /** `'pending'` while it is too early to tell. */
  move?: Move | 'pending';
  held: PageGuard[];
  isForeign: boolean;
}

export type PageState = {
  /** Unset until the router first comes to rest. */
  guards?: PageGuards;
  held: PageGuard[];
  stop?: StoppedPage;
} & (
  | { tag: 'open' | 'held' | 'foreign' | 'stopped' }
  | { tag: 'leaving'; move: Move; changes: number; triesLeft: number }
);

export type PageEvent =
  | { type: 'router rests'; guards: PageGuards; stop: StoppedPage | undefined }
  | { type: 'looked'; look: Look }
  | { type: 'move begins'; move: Move; changes: number; triesLeft: number }
  | { type: 'failure changes'; failure: StoppedPage['failure'] };

export const NO_PAGE: PageState = { tag: 'open', held: [] };

/** A link may take over from a move and then be cancelled, which leaves the move to be made again. */
const MOST_TRIES = 3;

export function nextPageState(state: PageState, event: PageEvent): PageState {
  switch (event.type) {
    // The router rests after an aborted move too, so only the next look can end `leaving`.
    case 'router rests':
      return { ...state, guards: event.guards, stop: event.stop };

    case 'looked': {
      const { move, held, isForeign } = event.look;
      const { guards, stop } = state;
      if (move && state.tag === 'leaving') return { ...state, held };
      if (isForeign) return { tag: 'foreign', guards, held, stop };
      if (stop) return { tag: 'stopped', guards, held, stop };
      return { tag: held.length > 0 ? 'held' : 'open', guards, held };
    }

    case 'move begins': {
      const { move, changes, triesLeft } = event;
      return { ...state, tag: 'leaving', move, changes, triesLeft };
    }

    case 'failure changes':
      return { ...state, stop: { ...state.stop!, failure: event.failure } };
  }
}

/** How often `move` may still be tried. With no tries left, the page stays until the next token refresh, reload of the user or `can.refresh()`. */
export function triesFor(
  state: PageState,
  move: Move,
  changes: number,
): number {
  const isRepeat =
    state.tag === 'leaving' &&
    state.changes === changes &&
    isSameMove(state.move, move);
  return isRepeat ? state.triesLeft : MOST_TRIES;
}

function isSameMove(a: Move, b: Move): boolean {
  const subjectOf = (move: Move) =>
    'route' in move ? move.route : 'stop' in move && move.stop;
  return a.type === 'leave' && b.type === 'leave'
    ? isSameGuard(a.denial.guard, b.denial.guard)
    : a.type === b.type && subjectOf(a) === subjectOf(b);
}
