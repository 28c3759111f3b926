/* eslint-disable ember/no-private-routing-service */

// The private API that it takes to hide a route. Nothing public comes between a change of state and
// the render that shows it, or makes the router enter anew the route that it is on.

import { isDestroying, registerDestructor } from '@ember/destroyable';
import { _backburner } from '@ember/runloop';
import type Owner from '@ember/owner';
import type { RouteInfo } from './transition.ts';

interface State {
  routeInfos: RouteInfo[];
}

interface PrivateRouter {
  _setOutlets: () => void;
  _routerMicrolib: {
    currentRouteInfos?: RouteInfo[];
    partitionRoutes: (old: State, next: State) => { exited: RouteInfo[] };
  };
}

/** Calls `listener` in each run loop, just before Ember renders, until `parent` is destroyed. */
export function beforeRender(parent: object, listener: () => void): void {
  const schedule = () => void _backburner.schedule('render', listener);
  // Ahead of the renderer, which joins that queue in the same way.
  (
    _backburner as unknown as { _eventCallbacks: { begin: object[] } }
  )._eventCallbacks.begin.unshift(schedule);
  registerDestructor(parent, () => _backburner.off('begin', schedule));
}

/** Calls `listener` once Ember has rendered, in this run loop. */
export function afterRender(listener: () => void): void {
  _backburner.schedule('afterRender', listener);
}

/** Renders no more than `depth()` of the current routes. Call the result when that may have changed. */
export function limitOutlets(
  host: Owner,
  depth: () => number | undefined,
): () => void {
  const router: PrivateRouter = host.lookup('router:main') as never;
  const microlib = router._routerMicrolib;
  const setOutlets = router._setOutlets.bind(router);
  let drawn: number | undefined;

  router._setOutlets = () => {
    const all = microlib.currentRouteInfos;
    drawn = isDestroying(host) ? undefined : depth();
    microlib.currentRouteInfos = all?.slice(0, drawn);
    try {
      setOutlets();
    } finally {
      microlib.currentRouteInfos = all;
    }
  };
  return () => {
    if (drawn !== depth()) router._setOutlets();
  };
}

/**
 * Calls `listener` as one page replaces another. The route at the depth that it gives exits and is entered
 * again, even if it has the same model. It gives -1 for none.
 */
export function onCommit(
  host: Owner,
  listener: (old: RouteInfo[], next: RouteInfo[]) => number,
): void {
  const router: PrivateRouter = host.lookup('router:main') as never;
  const microlib = router._routerMicrolib;
  const partition = microlib.partitionRoutes.bind(microlib);

  microlib.partitionRoutes = ({ routeInfos: old }, next) => {
    const first = listener(old, next.routeInfos);
    const kept = first < 0 ? old.length : first;
    const routes = partition({ routeInfos: old.slice(0, kept) }, next);
    routes.exited.unshift(...old.slice(kept).reverse());
    return routes;
  };
}
