import { andThen, attempt } from '../core/async.ts';
import { detach, dropLoadingEvent, levelsOf } from '../ember/router.ts';
import { isSame } from './requirements.ts';
import { recordOf } from './transition-record.ts';
import { askInTurn, orFailure } from './verdict.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Navigation } from './navigation.ts';
import type { Redirector } from './redirector.ts';
import type { Guard } from './requirements.ts';
import type { Denial } from './verdict.ts';
import type { WayBack } from './way-back.ts';

/** Decides whether each transition of one app may go on. */
export class Entering {
  #navigation: Navigation;
  #redirector: Redirector;
  #wayBack: WayBack;

  constructor(
    navigation: Navigation,
    redirector: Redirector,
    wayBack: WayBack,
  ) {
    this.#navigation = navigation;
    this.#redirector = redirector;
    this.#wayBack = wayBack;
  }

  /**
   * Whether `transition` may enter `route`. Its parents are asked too, because the router does not
   * run their hooks on a move between children. `resolved` holds the model, once there is one.
   */
  admit(
    route: Route,
    transition: Transition,
    resolved?: { model: unknown },
  ): MaybePromise<boolean> {
    const navigation = this.#navigation;
    const { lost } = recordOf(transition);
    if (lost) this.#redirector.raise(transition, lost);

    const levels = [
      ...levelsOf(transition, route).slice(0, -1),
      { name: route.fullRouteName, route, ...resolved },
    ];
    const guards = navigation
      .guardsFor(levels, transition.to?.name)
      .filter(
        (guard) => resolved || guard.route !== route || !guard.requirement.on,
      );
    return this.pass(navigation.authorizer, transition, guards);
  }

  /** Waits for the user and for `guards`, then lets `transition` go on or turns it away. */
  pass(
    authorizer: Authorizer,
    transition: Transition,
    guards: Guard[],
  ): MaybePromise<boolean> {
    const { identity } = authorizer;
    const passes = (recordOf(transition).passes ??=
      this.#navigation.passesFor(transition));

    const unpassed = () =>
      guards.filter(
        (guard) =>
          !transition.isAborted &&
          !passes.some(
            (pass) => pass.facts === identity.facts && isSame(guard, pass),
          ),
      );

    const ask = () => {
      const { facts } = identity;
      const asked = unpassed();
      return andThen(askInTurn(authorizer, asked), (denial) => {
        if (denial) return denial;

        passes.push(...asked.map((guard) => ({ ...guard, facts })));
        if (identity.isSignedIn) this.#wayBack.admit();
        return undefined;
      });
    };

    const [first] = unpassed();
    const verdict =
      first &&
      orFailure(first, () => identity.whenKnown(ask, { mayRetry: true }));

    return andThen(verdict, (denial) =>
      denial || transition.isAborted
        ? andThen(this.#turnAway(transition, denial), () => false)
        : true,
    );
  }

  #turnAway(transition: Transition, denial?: Denial): unknown {
    const redirector = this.#redirector;
    const isStillDue = () => !transition.isAborted;

    // `recognizeAndLoad()`, or a unit test: nothing is going anywhere.
    if (denial && !transition.to) {
      detach(transition);
      throw denial.error;
    }

    dropLoadingEvent(transition);
    // If a newer transition has taken over, it is none of this guard's business.
    if (!denial || !isStillDue()) return undefined;

    return attempt(
      () => redirector.redirect(denial, isStillDue, transition),
      (error) => redirector.raise(transition, { ...denial, error }),
    );
  }
}
