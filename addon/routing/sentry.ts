import { isDestroying, registerDestructor } from '@ember/destroyable';
import { ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { holdTests } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import { judge, judgeTracked, orFailure } from './judge.ts';
import { followSingleLogout } from './single-logout.ts';
import type Route from '@ember/routing/route';
import type { MaybePromise } from '../core/async.ts';
import type { Denial, Verdict } from './judge.ts';
import type { Navigation } from './navigation.ts';
import type { Step } from './requirements.ts';

interface Look {
  steps: Step[];
  verdict: MaybePromise<Verdict>;
}

/** Moves a user off a route that they have lost. */
export class Sentry {
  #navigation: Navigation;
  #turnAway: (denial: Denial) => void;
  #arrivals = new Cell<unknown>(undefined);
  #release: (() => void) | undefined;
  /** Tries at leaving since the user was last where they may be. */
  #tries = 0;
  #isLoggingOut: () => boolean;

  constructor(navigation: Navigation, turnAway: (denial: Denial) => void) {
    this.#navigation = navigation;
    this.#turnAway = turnAway;

    // The router service goes down with the app.
    const { router } = navigation;
    registerDestructor(router, () => this.#release?.());
    this.#isLoggingOut = followSingleLogout(navigation.identity.session);
    watch(
      router,
      () => this.#look(),
      (look) => void this.#react(look),
    );
  }

  lookAgain(): void {
    this.#arrivals.value = {};
  }

  /** Nothing, while it is too early to tell. */
  #look(): Look | undefined {
    const navigation = this.#navigation;
    void this.#arrivals.value;
    if (this.#isLoggingOut()) return undefined;
    if (isDestroying(navigation.host) || navigation.internals.activeTransition)
      return undefined;

    // Not `currentRoute`, which after an error is the route that was never entered.
    const { internals, identity, router } = navigation;
    const name = router.currentRouteName;
    if (!name) return undefined;

    const routes = internals
      .pathTo(name)
      .map((each) => internals.routeNamed(each.name) as Route);
    const steps = navigation.stepsFor(routes, name, (route) =>
      route.modelFor(route.routeName),
    );
    if (steps.length === 0) return { steps, verdict: undefined };

    // A rule may read the user after an `await`, where nothing tracks it.
    void identity.facts;
    if (identity.isLoading) return undefined;

    const { failure } = identity;
    const verdict =
      failure && !identity.user
        ? { step: steps[0]!, error: failure.error, isFailure: true }
        : judgeTracked(navigation.authorizer, steps);
    return { steps, verdict };
  }

  async #react(look: Look | undefined): Promise<void> {
    this.#release?.();
    this.#release = undefined;
    if (!look) return;

    const release = (this.#release = holdTests());
    const { authorizer, host, identity, internals } = this.#navigation;

    try {
      let denial = await look.verdict;

      // Only the app knows whether its user is missing or still on the way.
      if (denial && identity.hasOwnReady && !identity.failure) {
        denial = await orFailure(denial.step, () =>
          identity.whenKnown(() => judge(authorizer, look.steps)),
        );
      }
      if (
        this.#release !== release ||
        isDestroying(host) ||
        internals.activeTransition
      )
        return;

      if (denial) this.#leave(denial);
      else this.#tries = 0;
    } finally {
      release();
    }
  }

  #leave(denial: Denial): void {
    const navigation = this.#navigation;
    const tries = this.#tries++;

    if (tries === 0) this.#turnAway(denial);
    // With no error substate to show, the router stays put, and the lost page with it.
    if (tries === 1)
      navigation.router
        .replaceWith(navigation.routeFor('homeRoute')!)
        .catch(ignore);
  }
}
