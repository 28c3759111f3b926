/* eslint-disable ember/no-private-routing-service -- nothing public lists the routes on the screen */

import { hostOf, ownerOf } from './owner.ts';
import type { RouteInfo } from './transition.ts';

/** If `holder` is a controller, which lives as long as the app, calls `listener` each time that its page is left. */
export function onPageLeft(holder: object, listener: () => void): void {
  if (!('isController' in holder)) return;

  const host = hostOf(ownerOf(holder));
  const router = host.lookup('router:main') as
    { _routerMicrolib?: { currentRouteInfos?: RouteInfo[] } } | undefined;
  const isShown = () =>
    router?._routerMicrolib?.currentRouteInfos?.some(
      ({ route }) => (route.controller as object) === holder,
    );

  let wasShown = isShown();
  host.lookup('service:router')?.on('routeDidChange', () => {
    if (wasShown && !isShown()) listener();
    wasShown = isShown();
  });
}
