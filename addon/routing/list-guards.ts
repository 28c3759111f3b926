import { setOwner } from '@ember/owner';
import { peekAtRoute } from '../ember/route-map.ts';
import { SIGNED_IN } from './requirements.ts';
import { routingOf } from './routing.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type { Requirement } from './requirements.ts';

export interface ListedGuard extends Requirement {
  /** The same object in every list that has this guard. */
  requirement: Requirement;
  /** The route that it is on: the one asked about, or a parent. */
  routeName: string;
  /** Whether it comes from `protectRoutes`, and not from a decorator. */
  isDefault: boolean;
  /** What is wrong with its options, if anything. */
  mistake?: string;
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
    guards: navigation
      .guardsFor(levels)
      .map(({ requirement, route, mistake }) => ({
        ...requirement,
        requirement,
        mistake,
        routeName: levels.find((level) => level.route === route)!.name,
        isDefault: requirement === SIGNED_IN || !!requirement.authorizer,
      })),
    unloaded: levels
      .filter(({ isLoaded }) => !isLoaded)
      .map(({ name }) => name),
  };
}
