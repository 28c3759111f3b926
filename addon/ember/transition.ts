/* eslint-disable ember/no-private-routing-service */

// The private API of a transition.

import { ignore } from '../core/async.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';

/** One of the nested routes that make up a page. */
export interface Level {
  name: string;
  route: Route;
  model?: unknown;
}

export interface RouteInfo {
  name: string;
  /** Missing while a lazy route loads. */
  route: Route;
  routePromise: PromiseLike<Route>;
  params: object;
  context?: unknown;
  resolve: (transition: Transition) => unknown;
  serialize(model: unknown): object | undefined;
}

export interface State {
  routeInfos?: RouteInfo[];
}

interface PrivateTransition extends State {
  /** Set if it could not even start. */
  error?: unknown;
  intent?: { url?: string };
  /** Whether it took over from another. */
  isCausedByAbortingTransition: boolean;
  /** If set, it replaces the history's entry, as do its own redirects. */
  isCausedByInitialTransition: boolean;
  resolvedModels: Record<string, unknown>;
  resolveIndex: number;
  /** `null` after Back, Forward or a typed URL. */
  urlMethod: string | null;
  trigger: (...args: unknown[]) => void;
}

/** The same transition, typed with its private members. */
export function inside(transition: Transition): PrivateTransition {
  return transition as unknown as PrivateTransition;
}

/** The name of the route that the app is on its way to. */
export function targetIn(owner: Owner | undefined): string | undefined {
  const router = owner?.lookup('router:main') as
    { _routerMicrolib?: { activeTransition?: Transition } } | undefined;
  return router?._routerMicrolib?.activeTransition?.to?.name;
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

/** The route whose hooks are running. */
export function resolvingIn(transition: Transition): Route | undefined {
  const { routeInfos, resolveIndex } = inside(transition);
  return routeInfos?.[resolveIndex]?.route;
}

/** Keeps `transition` from entering a loading substate, until the returned function is called. */
export function dropLoadingEvent(transition: Transition): () => void {
  return intercept(transition, 'loading', ignore);
}

/** If `transition` fails, Ember looks for an error substate as if `route` had thrown, and `next` is called after that. */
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
  event: string | undefined,
  handle: (trigger: () => void) => void,
): () => void {
  const { trigger } = inside(transition);

  inside(transition).trigger = (...args) => {
    const original = () => trigger.apply(transition, args);
    if (args[1] === event) handle(original);
    else original();
  };
  return () => (event = undefined);
}
