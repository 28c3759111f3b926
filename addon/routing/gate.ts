import { andThen, ignore } from '../core/async.ts';
import { hostOf } from '../ember/owner.ts';
import {
  eachRoute,
  failedToStart,
  replaceIfInHistory,
  resolvedModel,
  routesDownTo,
} from '../ember/router.ts';
import { judge, orFailure } from './judge.ts';
import { Navigation } from './navigation.ts';
import { Redirector } from './redirector.ts';
import { Sentry } from './sentry.ts';
import { wrapHooks } from './wrap-hooks.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Denial } from './judge.ts';
import type { Step } from './requirements.ts';

const GATE = Symbol.for('ember-abilities.gate');

/** The gate of the app that `owner` belongs to. */
export function gateOf(owner: Owner): Gate {
  const host = hostOf(owner) as Owner & { [GATE]?: Gate };
  return (host[GATE] ??= new Gate(host));
}

/** Puts `route` behind its app's gate. */
export function guardRoute(route: Route): void {
  wrapHooks(route, gateOf);
}

/** Decides whether each transition of one app may go on. */
export class Gate {
  readonly navigation: Navigation;
  #redirector: Redirector;
  #sentry: Sentry | undefined;
  /** What each transition has passed so far, and as whom. */
  #passed = new WeakMap<Transition, { facts: object; steps: Step[] }>();
  /** Transitions that we started only to carry a denial to the route that it is about. */
  #carried = new WeakMap<Transition, Denial>();
  #stopped = new WeakSet<Transition>();

  constructor(host: Owner) {
    this.navigation = new Navigation(host);
    this.#redirector = new Redirector(this.navigation);
  }

  /** Guards the routes of this transition and of all later ones. */
  cover(transition: Transition): void {
    eachRoute(transition, guardRoute);
    if (this.#sentry) return;

    const { router } = this.navigation;
    const sentry = (this.#sentry = new Sentry(this.navigation, (denial) =>
      this.#carry(denial),
    ));
    router.on('routeWillChange', (next: Transition) =>
      eachRoute(next, guardRoute),
    );
    router.on('routeDidChange', () => {
      this.#redirector.hops = 0;
      sentry.lookAgain();
    });
  }

  hasStopped(transition: Transition): boolean {
    return this.#stopped.has(transition);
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
    const { navigation } = this;
    if (transition.to) this.cover(transition);

    const carried = this.#carried.get(transition);
    if (carried?.step.route === route)
      return this.#act(transition, carried, route);

    const steps = navigation
      .stepsFor(routesDownTo(transition, route), transition.to?.name, (each) =>
        each === route ? resolved?.model : resolvedModel(transition, each),
      )
      .filter(
        (step) => resolved || step.route !== route || !step.requirement.on,
      );

    return this.pass(navigation.authorizer, transition, steps, route);
  }

  /** Waits for the user and for `steps`, then lets `transition` go on or turns it away. */
  pass(
    authorizer: Authorizer,
    transition: Transition,
    steps: Step[],
    route?: Route,
  ): MaybePromise<boolean> {
    const { identity } = authorizer;
    if (transition.isAborted) return this.#stop(transition);
    if (steps.length === 0 || this.#left(transition, steps).length === 0)
      return true;

    const verdict = orFailure(steps[0]!, () =>
      identity.whenKnown(
        () => {
          if (transition.isAborted) return undefined;

          const { facts } = identity;
          return andThen(
            judge(authorizer, this.#left(transition, steps)),
            (denial) => {
              if (!denial) this.#passed.set(transition, { facts, steps });
              return denial;
            },
          );
        },
        { mayRetry: true },
      ),
    );

    return andThen(verdict, (denial) =>
      denial || transition.isAborted
        ? this.#act(transition, denial, route)
        : true,
    );
  }

  /** The steps that this transition has not passed as the user who is asking now. */
  #left(transition: Transition, steps: Step[]): Step[] {
    const passed = this.#passed.get(transition);
    if (!passed || passed.facts !== this.navigation.identity.facts)
      return steps;

    return steps.filter(
      ({ requirement, route, model }) =>
        !passed.steps.some(
          (step) =>
            step.requirement === requirement &&
            step.route === route &&
            step.model === model,
        ),
    );
  }

  #stop(transition: Transition): false {
    this.#stopped.add(transition);
    return false;
  }

  #act(
    transition: Transition,
    denial: Denial | undefined,
    route?: Route,
  ): MaybePromise<false> {
    this.#stop(transition);
    // A newer transition has taken over, and is none of this guard's business.
    if (!denial || transition.isAborted) return false;
    // `recognizeAndLoad()`, or a unit test: nothing is going anywhere.
    if (!transition.to) throw denial.error;

    const destination = this.#redirector.destinationOf(denial);
    if (destination) {
      return andThen(
        this.#redirector.redirect(transition, destination),
        () => false as const,
      );
    }

    // Thrown from a child's hook, the error would render inside the parent that denied.
    if (denial.step.route !== route) {
      replaceIfInHistory(transition);
      if (this.#carry(denial)) return false;
    }
    throw denial.error;
  }

  /** Enters the denied route again, to be turned away at its door. */
  #carry(denial: Denial): boolean {
    const transition = denial.step.route!.refresh();
    transition.catch(ignore);
    if (failedToStart(transition)) return false;

    this.#carried.set(transition.method('replace'), denial);
    return true;
  }
}
