import { setOwner } from '@ember/owner';
import { peekAtRoute } from '../ember/route-map.ts';
import { SIGNED_IN } from './requirements.ts';
import { routingOf } from './routing.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type { Guard } from './requirements.ts';

export interface ListedGuard extends Guard {
  /** The route that it is on: the one asked about, or a parent. */
  routeName: string;
  /** Whether it comes from `protectRoutes`, and not from a decorator. */
  isDefault: boolean;
}

/**
 * What guards the route with this full name, outermost first. It runs no hook or rule and loads no
 * code, so the decorators of the routes in `unloaded` are missing.
 */
export function listGuards(
  owner: Owner,
  routeName: string,
): { guards: ListedGuard[]; unloaded: string[] } {
  const { navigation } = routingOf(owner);

  const levels = navigation.internals.pathTo(routeName).map(({ handler }) => {
    const { isLoaded, Class, owner } = peekAtRoute(navigation.host, handler);
    // An object of its own, as two routes may share a class.
    const route = Object.create(Class?.prototype ?? null) as Route;
    if (owner) setOwner(route, owner);
    return { name: handler, route, isLoaded };
  });

  return {
    guards: navigation.guardsFor(levels).map((guard) => ({
      ...guard,
      routeName: levels.find(({ route }) => route === guard.route)!.name,
      isDefault:
        guard.requirement === SIGNED_IN || !!guard.requirement.authorizer,
    })),
    unloaded: levels
      .filter(({ isLoaded }) => !isLoaded)
      .map(({ name }) => name),
  };
}
