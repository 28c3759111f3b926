// What the inspector and the access table know about routes, whoever is asking.

import { peekAtRoute, routeNames } from '../ember/route-map.ts';
import { listGuards } from '../routing/list-guards.ts';
import { routingOf } from '../routing/routing.ts';
import { authorizerIn } from '../service/lookup.ts';
import { isSignedIn } from '../session/asker.ts';
import type Owner from '@ember/owner';
import type { Asker } from '../core/types.ts';
import type { ListedGuard } from '../routing/list-guards.ts';
import type { Authorizer } from '../service/authorizer.ts';

export type { ListedGuard };

/** The name of each page, sorted. */
export function pageNames(owner: Owner): string[] {
  const { navigation } = routingOf(owner);

  // The name of a parent is only another name for its index route.
  return routeNames(navigation.host)
    .filter(
      (name) => navigation.internals.pathTo(name).at(-1)?.handler === name,
    )
    .filter((name) => !navigation.substateOf(name))
    .sort();
}

/** A page's guards, outermost first, and the routes on the way whose code has not loaded. */
export function guardsOfPage(
  owner: Owner,
  name: string,
): { guards: ListedGuard[]; unloaded: string[] } {
  const { guards, unloaded } = listGuards(owner, name);
  return { guards: withoutRepeats(guards), unloaded };
}

/** Has the router load the routes on the way to a page, in case one is lazy. It runs no hook. */
export async function loadPage(owner: Owner, name: string): Promise<void> {
  const { internals } = routingOf(owner).navigation;
  for (const { handler } of internals.pathTo(name))
    await internals.routeNamed(handler);
}

export function nameOfGuard({ access, string }: ListedGuard): string {
  return string ?? (access === 'guest' ? 'guests only' : 'signed in');
}

export function isAboutModel({ on, modelFor }: ListedGuard): boolean {
  return !!(on ?? modelFor);
}

/** Whether a guard of `@access` lets this user in. */
export function hasAccess({ access }: ListedGuard, asker: Asker): boolean {
  return isSignedIn(asker) === (access === 'authenticated');
}

/** Where a guard's rule is asked. An engine's route is checked by the engine's abilities. */
export function authorizerFor(host: Owner, guard: ListedGuard): Authorizer {
  return (
    guard.authorizer ??
    authorizerIn(peekAtRoute(host, guard.routeName).owner!)()
  );
}

/** Each route on the way has the default guard, even one that asks for a sign-in itself. */
function withoutRepeats(guards: ListedGuard[]): ListedGuard[] {
  const signIns = guards.filter(({ access }) => access === 'authenticated');
  const first = signIns.findLast(
    ({ routeName }) => routeName === signIns[0]!.routeName,
  );
  return guards.filter(
    (guard) => !guard.isDefault || guard.string || guard === first,
  );
}
