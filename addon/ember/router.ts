/* eslint-disable ember/no-private-routing-service */

// Every use of the router's private API. Nothing public lists the routes of a transition, reaches a
// lazy route or an engine's, or gives the URL that a link was going to.

import { ignore } from '../core/async.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';

interface RouteInfo {
  name: string;
  route: Route | undefined;
  routePromise: PromiseLike<Route>;
  serialize(): object | undefined;
}

interface PrivateTransition {
  error?: unknown;
  intent?: { url?: string };
  resolvedModels: Record<string, unknown>;
  routeInfos?: RouteInfo[];
  urlMethod: string | null;
}

interface Microlib {
  activeTransition: Transition | undefined;
  getRoute(name: string): MaybePromise<Route>;
  recognizer: {
    generate(name: string, params: object): string;
    handlersFor(name: string): { handler: string; names: string[] }[];
    hasRoute(name: string): boolean;
  };
}

const inside = (transition: Transition) =>
  transition as unknown as PrivateTransition;

export class RouterInternals {
  #router: { setupRouter(): void; _routerMicrolib: Microlib };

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

  hasRoute(name: string): boolean {
    return this.#microlib.recognizer.hasRoute(name);
  }

  /** The routes that visiting `name` enters, outermost first, and how many params each takes. */
  pathTo(name: string): { name: string; params: number }[] {
    return this.#microlib.recognizer
      .handlersFor(name)
      .map(({ handler, names }) => ({ name: handler, params: names.length }));
  }

  /** A promise for a lazy route, which this starts loading. */
  routeNamed(name: string): MaybePromise<Route> {
    return this.#microlib.getRoute(name);
  }

  urlOf(transition: Transition): string | undefined {
    const { intent, routeInfos = [] } = inside(transition);
    try {
      return (
        intent?.url ??
        this.#microlib.recognizer.generate(transition.to!.name, {
          ...(Object.assign(
            {},
            ...routeInfos.map((info) => info.serialize()),
          ) as object),
          queryParams: transition.to!.queryParams,
        })
      );
    } catch {
      // A model that is still a promise has no id yet.
      return undefined;
    }
  }
}

/** Calls `visit` with each route of a transition, a lazy one before any of its hooks can run. */
export function eachRoute(
  transition: Transition,
  visit: (route: Route) => void,
): void {
  for (const { route, routePromise } of inside(transition).routeInfos ?? []) {
    if (route) visit(route);
    else routePromise.then(visit, ignore);
  }
}

/** The routes of a transition, from the application route down to `route`. */
export function routesDownTo(transition: Transition, route: Route): Route[] {
  const routes = (inside(transition).routeInfos ?? []).map(
    (info) => info.route!,
  );
  return [...routes.slice(0, Math.max(routes.indexOf(route), 0)), route];
}

export function resolvedModel(transition: Transition, route: Route): unknown {
  return inside(transition).resolvedModels[route.fullRouteName];
}

/** After Back, Forward or a typed URL, the denied URL is in the history, and must be replaced. */
export function replaceIfInHistory(transition: Transition): void {
  if (inside(transition).urlMethod === null) transition.method('replace');
}

export function failedToStart(transition: Transition): boolean {
  return inside(transition).error !== undefined;
}
