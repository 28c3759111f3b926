// An attempt to enter a page: what the guards know about one transition.

import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { Pass } from './requirements.ts';
import type { Denial } from './verdict.ts';

/**
 * `refresh` and `change query` lead to the page that they began on. `show error` enters nothing:
 * we start it to put the error substate in place of a page that the user has lost.
 */
export type Kind =
  'enter' | 'refresh' | 'change query' | 'sign out' | 'show error';

export interface Attempt {
  /** `cancelled` means that we aborted it, to keep a form on the screen. */
  readonly tag: 'created' | 'under way' | 'cancelled' | 'failed' | 'ended';
  /** Fixed once it is under way. */
  readonly kind: Kind;
  /** Whether it began with Back, Forward or a typed URL, which is then in the history already. */
  readonly isInHistory?: boolean;
  /** The guards that have said yes to it. */
  readonly passes: Pass[];
  /** The routes whose hooks have run, in it or in an attempt that it took over from. */
  readonly loaded: Route[];
  /** The person for whom its guarded routes are loading. */
  readonly person?: number;
  /** The person whom a guard has redirected here. It is a mistake if this page denies them too. */
  readonly redirected?: number;
  /** It runs no hook before this has resolved. */
  readonly waitsFor?: Promise<unknown>;
  /** The denial that it has failed with or, for `show error`, is going to. */
  readonly denial?: Denial;
}

export type AttemptEvent =
  // We have started it.
  | { type: 'redirects'; person: number }
  | { type: 'shows error'; denial: Denial }
  | { type: 'waits'; waitsFor: Promise<unknown> }
  // It has reached its first route.
  | { type: 'begins'; kind: Kind; isInHistory: boolean; loaded: Route[] }
  | { type: 'loads for'; person: number }
  | { type: 'passes'; passes: Pass[] }
  | { type: 'enters'; route: Route }
  // It is over.
  | { type: 'is cancelled' }
  | { type: 'fails'; denial: Denial; person: number }
  | { type: 'ends' };

const CREATED: Attempt = {
  tag: 'created',
  kind: 'enter',
  passes: [],
  loaded: [],
};

const attempts = new WeakMap<Transition, Attempt>();

export function attemptOf(transition: Transition): Attempt {
  return attempts.get(transition) ?? CREATED;
}

/** Applies an event to the attempt of `transition`. This is the one place where an attempt changes. */
export function tell(transition: Transition, event: AttemptEvent): void {
  const attempt = attemptOf(transition);
  attempts.set(transition, { ...attempt, ...changesFor(attempt, event) });
}

function changesFor(attempt: Attempt, event: AttemptEvent): Partial<Attempt> {
  switch (event.type) {
    case 'redirects':
      return { redirected: event.person };
    case 'shows error':
      return { kind: 'show error', denial: event.denial };
    case 'waits':
      return { waitsFor: event.waitsFor };
    case 'begins': {
      const { isInHistory, loaded } = event;
      const kind = attempt.kind === 'show error' ? attempt.kind : event.kind;
      return { tag: 'under way', kind, isInHistory, loaded };
    }
    case 'loads for':
      return { person: event.person };
    case 'passes':
      return { passes: [...attempt.passes, ...event.passes] };
    case 'enters':
      return { loaded: [...attempt.loaded, event.route] };
    case 'is cancelled':
      return { tag: 'cancelled' };
    case 'fails':
      return { tag: 'failed', denial: event.denial, person: event.person };
    case 'ends':
      // The page has taken the answers over, and they would keep a signed-out user in memory.
      return {
        tag: attempt.tag === 'under way' ? 'ended' : attempt.tag,
        passes: [],
      };
  }
}
