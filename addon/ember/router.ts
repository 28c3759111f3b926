/* eslint-disable ember/no-private-routing-service */

// Every use of the router's private API. Nothing public lists the routes of a transition, reaches a
// lazy route or an engine's, or gives the URL that a link was going to.

import { attempt, ignore, isThenable } from '../core/async.ts';
import { isSame } from '../core/same.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';

/** One of the nested routes that make up a page. */
export interface Level {
  name: string;
  route: Route;
  model?: unknown;
}

interface RouteInfo {
  name: string;
  /** Missing while a lazy route loads. */
  route: Route;
  routePromise: PromiseLike<Route>;
  params: object;
  context?: unknown;
  resolve: (transition: Transition) => unknown;
  serialize(model: unknown): object | undefined;
}

interface State {
  routeInfos?: RouteInfo[];
  queryParams?: object;
}

interface PrivateTransition extends State {
  error?: unknown;
  intent?: { url?: string };
  resolvedModels: Record<string, unknown>;
  resolveIndex: number;
  urlMethod: string | null;
  trigger: (...args: unknown[]) => void;
}

interface Microlib {
  activeTransition: Transition | undefined;
  currentRouteInfos: RouteInfo[] | undefined;
  state: State;
  generateNewState: (intent: unknown) => State | null;
  getRoute(name: string): MaybePromise<Route>;
  toReadOnlyInfos: (transition: Transition, state: State) => void;
  recognizer: {
    generate(name: string, params: object): string;
    handlersFor(name: string): { handler: string; names: string[] }[];
    hasRoute(name: string): boolean;
    names: Record<string, unknown>;
  };
}

interface PrivateRouter {
  _isErrorHandled(error: unknown): boolean;
  _routerMicrolib: Microlib;
  intermediateTransitionTo(name: string, model: unknown): void;
  setupRouter(): void;
}

const inside = (transition: Transition) =>
  transition as unknown as PrivateTransition;

export class RouterInternals {
  #router: PrivateRouter;

  constructor(host: Owner) {
    this.#router = host.lookup('router:main') as never;
  }

  get #microlib(): Microlib {
    // A rendering test has no running router.
    this.#router.setupRouter();
    return this.#router._routerMicrolib;
  }

  get activeTransition(): Transition | undefined {
    return this.#microlib.activeTransition;
  }

  /** What is on the screen, outermost first. After an error, `currentRoute` is what was not entered. */
  get page(): Level[] {
    return (this.#microlib.currentRouteInfos ?? []).map(
      ({ name, route, context }) => ({ name, route, model: context }),
    );
  }

  hasRoute(name: string): boolean {
    return this.#microlib.recognizer.hasRoute(name);
  }

  /** The routes that visiting `name` enters, outermost first, and the params that each takes. */
  pathTo(name: string): { handler: string; names: string[] }[] {
    return this.#microlib.recognizer.handlersFor(name);
  }

  /** A promise for a lazy route, which this starts loading. */
  routeNamed(name: string): MaybePromise<Route> {
    return this.#microlib.getRoute(name);
  }

  /**
   * Calls `visit` just before any route's hooks run, from `first` on. What it throws fails the
   * transition. `routeWillChange` would miss `recognizeAndLoad()`, and any transition for which an
   * earlier listener throws.
   */
  beforeEachRoute(
    first: Transition,
    visit: (route: Route, transition: Transition) => void,
  ): void {
    const microlib = this.#microlib;
    const announce = microlib.toReadOnlyInfos.bind(microlib);
    const recognize = microlib.generateNewState.bind(microlib);

    const cover = (state?: State | null) => {
      for (const info of state?.routeInfos ?? []) {
        // Transitions share the infos that they have in common.
        if (Object.hasOwn(info, 'resolve')) continue;

        const resolve = info.resolve.bind(info);
        info.resolve = (transition) =>
          info.routePromise.then((route) => {
            visit(route, transition);
            return resolve(transition);
          });
      }
      return state ?? null;
    };

    microlib.toReadOnlyInfos = (next, state) => announce(next, cover(state)!);
    microlib.generateNewState = (intent) => cover(recognize(intent));
    cover(inside(first));
    cover(inside(microlib.activeTransition!));
  }

  /** Whether `transition` changes nothing but the query of the current page. */
  isQueryChange(transition: Transition): boolean {
    const { state } = this.#microlib;
    const pathOf = ({ routeInfos }: State) =>
      routeInfos?.map(({ name, params }) => [name, params]);

    return (
      isSame(pathOf(inside(transition)), pathOf(state), 3) &&
      !isSame(transition.to?.queryParams, state.queryParams, 2)
    );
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
        ? this.#microlib.recognizer.generate(name, { ...params, queryParams })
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

/** The routes of `transition` that have loaded, down to `last` if it is one of them. */
export function levelsOf(transition: Transition, last?: Route): Level[] {
  const { routeInfos = [], resolvedModels } = inside(transition);
  const end = routeInfos.findIndex(({ route }) => last && route === last) + 1;

  return routeInfos
    .slice(0, last ? end : undefined)
    .filter(({ route }) => route)
    .map(({ name, route }) => ({ name, route, model: resolvedModels[name] }));
}

/** After Back, Forward or a typed URL, the transition's URL is in the history already. */
export function isInHistory(transition: Transition): boolean {
  return inside(transition).urlMethod === null;
}

export function failedToStart(transition: Transition): boolean {
  return inside(transition).error !== undefined;
}

/** Even once aborted, a transition may enter a loading substate, and with it the route around that. */
export function dropLoadingEvent(transition: Transition): void {
  intercept(transition, 'loading', ignore);
}

/** If `transition` fails, it is as if `route` had thrown. Then `next` is called. */
export function blame(
  transition: Transition,
  route: Route | undefined,
  next: () => void,
): void {
  intercept(transition, 'error', (trigger) => {
    if (route)
      inside(transition).resolveIndex = levelsOf(transition, route).length - 1;
    trigger();
    next();
  });
}

/** Lets a transition fail with no effect on the page, or on the transition that is under way. */
export function detach(transition: Transition): void {
  Object.assign(transition, { trigger: ignore, abort: ignore });
}

function intercept(
  transition: Transition,
  event: string,
  handle: (trigger: () => void) => void,
): void {
  const { trigger } = inside(transition);

  inside(transition).trigger = (...args) => {
    const original = () => trigger.apply(transition, args);
    if (args[1] === event) handle(original);
    else original();
  };
}

interface Peekable extends Owner {
  __registry__: {
    normalize(name: string): string;
    registrations: Record<string, unknown>;
    resolver?: { resolve(name: string): unknown } | null;
    fallback: Peekable['__registry__'] | null;
  };
}

interface LazyRouter {
  _engineInfoByRoute: Record<
    string,
    { name: string; instanceId: number; localFullName: string } | undefined
  >;
  _engineInstances: Record<string, Record<number, Owner> | undefined>;
  /** Only Embroider's router has it. */
  lazyRoute?(name: string): unknown;
  registeredBundles?: Map<unknown, { loaded: boolean }>;
}

/** A route's class, if it has one, without making the route or loading its code. */
export function peekAtRoute(
  host: Owner,
  name: string,
): { isLoaded: boolean; Class?: { prototype: Route }; owner?: Owner } {
  const router: LazyRouter = host.lookup('router:main') as never;
  const engine = router._engineInfoByRoute[name];
  const owner = engine
    ? router._engineInstances[engine.name]?.[engine.instanceId]
    : host;
  const bundle = router.lazyRoute?.(name);
  if (!owner || (bundle && !router.registeredBundles?.get(bundle)?.loaded))
    return { isLoaded: false };

  // Not `factoryFor`: it would remember a miss, and a lazy route would lose its class and its guards.
  const fullName = `route:${engine?.localFullName ?? name}`;
  let Class: unknown;
  for (
    let registry: Peekable['__registry__'] | null = (owner as Peekable)
      .__registry__;
    registry && !Class;
    registry = registry.fallback
  ) {
    const key = registry.normalize(fullName);
    Class = registry.resolver?.resolve(key) ?? registry.registrations[key];
  }
  return { isLoaded: true, Class: Class as { prototype: Route }, owner };
}

/** Every name in the router's map, with those of engines and substates. */
export function routeNames(host: Owner): string[] {
  const router: PrivateRouter = host.lookup('router:main') as never;
  router.setupRouter();
  return Object.keys(router._routerMicrolib.recognizer.names);
}
