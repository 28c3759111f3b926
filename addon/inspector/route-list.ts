// What the inspector and the access table know about routes, whoever is asking.

import { routeNames } from '../ember/route-map.ts';
import { listGuards } from '../routing/list-guards.ts';
import { routingOf } from '../routing/routing.ts';
import type Owner from '@ember/owner';
import type { ListedGuard } from '../routing/list-guards.ts';

export type { ListedGuard };
// For the access table, which reaches routing through this file alone.
export { isAboutModel } from '../routing/requirements.ts';
export {
  askInTurn,
  authorizerFor,
  checkFor,
  judge,
} from '../routing/verdict.ts';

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

export function nameOfGuard({ requirement }: ListedGuard): string {
  const { access, string } = requirement;
  return string ?? (access === 'guest' ? 'guests only' : 'signed in');
}

/** Each route on the way has the default guard, even one that asks for a sign-in itself. */
function withoutRepeats(guards: ListedGuard[]): ListedGuard[] {
  const signIns = guards.filter(
    ({ requirement }) => requirement.access === 'authenticated',
  );
  const first = signIns.findLast(
    ({ routeName }) => routeName === signIns[0]!.routeName,
  );
  return guards.filter(
    (guard) => !guard.isDefault || guard.requirement.string || guard === first,
  );
}
