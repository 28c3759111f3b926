// An attempt to enter a page: what the guards know about one transition.

import { inside } from '../ember/transition.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { Navigation } from './navigation.ts';
import type { Pass } from './requirements.ts';
import type { Denial } from './verdict.ts';

export interface Attempt {
  /**
   * Set as it begins. `stay` is a refresh or a change of query. `show error` enters nothing: we start
   * it to put the error substate in place of a page that the user has lost.
   */
  kind?: 'enter' | 'stay' | 'sign out' | 'show error';
  /** Whether it began with Back, Forward or a typed URL, which is then in the history already. */
  isInHistory?: boolean;
  /** The guards that have said yes to it. */
  passes: Pass[];
  /** The routes whose hooks have run, in it or in an attempt that it took over from. */
  loaded: Route[];
  /** The person for whom its guarded routes are loading. */
  person?: number;
  /** The person whom a guard has redirected here. It is a mistake if this page denies them too. */
  redirected?: number;
  /** It runs no hook before this has resolved. */
  waitsFor?: Promise<unknown>;
  /** The denial that it has failed with or, for `show error`, is going to. */
  denial?: Denial;
  /** Set if we aborted it, to keep the open page. */
  isCancelled?: boolean;
}

const attempts = new WeakMap<Transition, Attempt>();

export function attemptOf(transition: Transition): Attempt {
  if (!attempts.has(transition))
    attempts.set(transition, { passes: [], loaded: [] });
  return attempts.get(transition)!;
}

/** Gives each transition of one app its kind, and knows which came last. */
export class Attempts {
  /** The last transition that has got as far as a route. */
  latest: Transition | undefined;
  /** The same, until the router comes to rest. A redirect takes over from it. */
  #unfinished: Transition | undefined;
  #navigation: Navigation;

  constructor(navigation: Navigation) {
    this.#navigation = navigation;
    navigation.onRest(() => (this.#unfinished = undefined));
  }

  /** Notes how `transition` began, while the page and the transition before it can still tell. */
  begin(transition: Transition): void {
    const { to, isAborted, isIntermediate } = transition;
    const attempt = attemptOf(transition);
    const hasBegun = attempt.isInHistory !== undefined;
    if (!to || isAborted || isIntermediate || hasBegun) return;

    const navigation = this.#navigation;
    const { internals, location, router } = navigation;
    const { isCausedByAbortingTransition, urlMethod } = inside(transition);
    const replaced =
      isCausedByAbortingTransition && this.#unfinished
        ? attemptOf(this.#unfinished)
        : undefined;
    this.latest = this.#unfinished = transition;

    attempt.kind ??= navigation.isLogoutRoute(to.name)
      ? 'sign out'
      : internals.leadsToCurrentPage(transition)
        ? 'stay'
        : 'enter';
    attempt.loaded = [...(replaced?.loaded ?? [])];
    attempt.isInHistory =
      urlMethod === null ||
      !!replaced?.isInHistory ||
      // The transition that it took over from may have come before any guard.
      (!!isCausedByAbortingTransition &&
        location.getURL() !== router.currentURL);
  }

  /** Aborts `transition`, and leaves the open page at its own URL. */
  cancel(transition: Transition): void {
    const { location, router } = this.#navigation;
    const attempt = attemptOf(transition);
    attempt.isCancelled = true;
    transition.abort();
    if (attempt.isInHistory) location.replaceURL?.(router.currentURL!);
  }
}
