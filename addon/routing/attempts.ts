import { inside } from '../ember/transition.ts';
import { attemptOf, tell } from './attempt.ts';
import type Transition from '@ember/routing/transition';
import type { Kind } from './attempt.ts';
import type { Navigation } from './navigation.ts';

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
    const hasBegun = attemptOf(transition).tag !== 'created';
    if (!to || isAborted || isIntermediate || hasBegun) return;

    const { location, router } = this.#navigation;
    const { isCausedByAbortingTransition, urlMethod } = inside(transition);
    const replaced =
      isCausedByAbortingTransition && this.#unfinished
        ? attemptOf(this.#unfinished)
        : undefined;
    this.latest = this.#unfinished = transition;

    tell(transition, {
      type: 'begins',
      kind: this.#kindOf(transition, replaced?.kind),
      loaded: replaced?.loaded ?? [],
      isInHistory:
        urlMethod === null ||
        !!replaced?.isInHistory ||
        // The transition that it took over from may have come before any guard.
        (isCausedByAbortingTransition &&
          location.getURL() !== router.currentURL),
    });
  }

  #kindOf(transition: Transition, replaced: Kind | undefined): Kind {
    const navigation = this.#navigation;
    const { internals } = navigation;
    if (navigation.isLogoutRoute(transition.to!.name)) return 'sign out';
    if (!internals.leadsToCurrentPage(transition)) return 'enter';
    // For `refreshModel`, the router replaces a change of query with a refresh.
    return internals.changesQuery(transition) || replaced === 'change query'
      ? 'change query'
      : 'refresh';
  }
}
