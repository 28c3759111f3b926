/* eslint-disable ember/no-private-routing-service */

// The router's private API. Nothing public lists the routes of a transition, reaches a lazy route
// or an engine's, or gives the URL that a link was going to.

import { andThen, attempt, isThenable } from '../core/async.ts';
import { shadow } from '../core/properties.ts';
import { isSame } from '../core/same.ts';
import { inside, levelsOf } from './transition.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Level, RouteInfo, State } from './transition.ts';

interface Microlib {
  activeTransition: Transition | undefined;
  currentRouteInfos: RouteInfo[] | undefined;
  state: State;
  generateNewState: (intent: unknown) => State | null;
  getRoute(name: string): MaybePromise<Route>;
  triggerEvent(
    infos: object[],
    ignoreFailure: boolean,
    name: string,
    args: unknown[],
  ): void;
  toReadOnlyInfos: (transition: Transition, state: State) => void;
  recognizer: {
    generate(name: string, params: object): string;
    handlersFor(name: string): { handler: string; names: string[] }[];
    hasRoute(name: string): boolean;
    recognize(
      url: string,
    ): ArrayLike<{ handler: string; params: object }> | undefined;
    names: Record<string, unknown>;
  };
}

interface PrivateRouter {
  _isErrorHandled(error: unknown): boolean;
  _routerMicrolib: Microlib;
  intermediateTransitionTo(name: string, model: unknown): void;
  setupRouter(): void;
}

export class RouterInternals {
  #router: PrivateRouter;

  constructor(host: Owner) {
    this.#router = host.lookup('router:main') as never;
  }

  get microlib(): Microlib {
    // A rendering test has no running router.
    this.#router.setupRouter();
    return this.#router._routerMicrolib;
  }

  get activeTransition(): Transition | undefined {
    return this.microlib.activeTransition;
  }

  /** What is on the screen, outermost first. After an error, `currentRoute` is what was not entered. */
  get page(): Level[] {
    return (this.microlib.currentRouteInfos ?? []).map(
      ({ name, route, context }) => ({ name, route, model: context }),
    );
  }

  hasRoute(name: string): boolean {
    return this.microlib.recognizer.hasRoute(name);
  }

  /** The routes that visiting `name` enters, outermost first, and the params that each takes. */
  pathTo(name: string): { handler: string; names: string[] }[] {
    return this.microlib.recognizer.handlersFor(name);
  }

  /** Whether a route on the way to `name` has a dynamic segment, and no page or transition fills it. */
  needsModel(name: string): boolean {
    const { state, activeTransition } = this.microlib;
    const known = [state, inside(activeTransition!)].flatMap(
      (each) => each?.routeInfos?.map((info) => info.name) ?? [],
    );
    return this.pathTo(name).some(
      ({ handler, names }) => names.length > 0 && !known.includes(handler),
    );
  }

  /** A promise for a lazy route, which this starts loading. */
  routeNamed(name: string): MaybePromise<Route> {
    return this.microlib.getRoute(name);
  }

  /**
   * Calls `visit` just before any route's hooks run, from `first` on. It may hold the
   * transition up, or fail it. `routeWillChange` would miss `recognizeAndLoad()`, and any transition for which an
   * earlier listener throws.
   */
  beforeEachRoute(
    first: Transition,
    visit: (route: Route, transition: Transition) => unknown,
  ): void {
    const microlib = this.microlib;
    const announce = microlib.toReadOnlyInfos.bind(microlib);
    const recognize = microlib.generateNewState.bind(microlib);

    const cover = (state?: State | null) => {
      for (const info of state?.routeInfos ?? []) {
        // Transitions share the infos that they have in common.
        if (Object.hasOwn(info, 'resolve')) continue;

        const resolve = info.resolve.bind(info);
        info.resolve = (transition) =>
          info.routePromise.then((route) =>
            andThen(visit(route, transition), () => resolve(transition)),
          );
      }
      return state ?? null;
    };

    microlib.toReadOnlyInfos = (next, state) => announce(next, cover(state)!);
    microlib.generateNewState = (intent) => cover(recognize(intent));
    cover(inside(first));
    cover(inside(microlib.activeTransition!));
  }

  /** Whether `transition` leads to the current page, with or without another query. */
  leadsToCurrentPage(transition: Transition): boolean {
    return isSame(pathOf(inside(transition)), pathOf(this.microlib.state), 3);
  }

  /** The routes that `url` leads to, each with its params. */
  pathAt(url: string): [name: string, params: object][] {
    return Array.from(
      this.microlib.recognizer.recognize(url) ?? [],
      ({ handler, params }) => [handler, params],
    );
  }

  /** Whether `url`, but for its query, is that of the current page. */
  isAt(url: string): boolean {
    // A model that was handed to a link may have given a number for its param.
    const textOf = (path: unknown) =>
      JSON.stringify(path, (_, value: unknown) =>
        typeof value === 'number' ? `${value}` : value,
      );
    return textOf(this.pathAt(url)) === textOf(pathOf(this.microlib.state));
  }

  /** Whether an error substate or an `error` action has taken `error`. */
  hasHandled(error: unknown): boolean {
    return this.#router._isErrorHandled(error);
  }

  /** Enters the application's error substate, even if it has no template. */
  showError(error: unknown): void {
    if (this.hasRoute('error'))
      this.#router.intermediateTransitionTo('error', error);
  }

  /** Does what Ember does with an error in `route` that no `error` action takes: it enters a substate. */
  showErrorAbove(
    route: Route | undefined,
    transition: Transition,
    error: unknown,
  ): void {
    // The routes themselves, since Ember may look a route's manager up by its identity.
    const infos = levelsOf(transition, route);
    const restorers = infos.map(({ route }) => {
      const own = Object.getOwnPropertyDescriptor(route, 'actions');
      shadow(route, 'actions', { ...route.actions, error: undefined });
      return () =>
        own
          ? Reflect.defineProperty(route, 'actions', own)
          : Reflect.deleteProperty(route, 'actions');
    });
    try {
      this.microlib.triggerEvent(infos, false, 'error', [error, transition]);
    } finally {
      restorers.forEach((restore) => restore());
    }
  }

  /** Where `transition` was going. A promised model or a lazy route has to arrive first. */
  urlOf(transition: Transition): MaybePromise<string | undefined> {
    const { intent, routeInfos = [] } = inside(transition);
    const { name, queryParams } = transition.to!;
    const models = routeInfos.map((info) =>
      info.route ? info.context : info.routePromise.then(() => info.context),
    );

    const generate = (resolved: unknown[]) => {
      const params = Object.assign(
        {},
        ...routeInfos.map((info, i) => info.serialize(resolved[i])),
      ) as object;

      // The router would write "undefined" or "[object Object]".
      return Object.values(params).every(
        (id) => id != null && Object(id) !== id,
      )
        ? this.microlib.recognizer.generate(name, { ...params, queryParams })
        : undefined;
    };

    return (
      intent?.url ??
      attempt(
        () =>
          models.some(isThenable)
            ? Promise.all(models).then(generate)
            : generate(models),
        () => undefined,
      )
    );
  }
}

function pathOf({ routeInfos }: State): unknown {
  return routeInfos?.map(({ name, params }) => [name, params]);
}
