// Which routes `protectRoutes` leaves open, because its guards send people there.

import type { RouterInternals } from '../ember/router.ts';
import type { Requirement } from './requirements.ts';

/** The app's routes, as `Navigation` knows them. */
interface Routes {
  internals: RouterInternals;
  routeFor(setting: 'loginRoute' | 'forbiddenRoute'): string | undefined;
  isPageOf(setting: 'loginRoute' | 'forbiddenRoute', name?: string): boolean;
}

/** The innermost route of a page. */
export interface Target {
  name: string;
  isSubstate: boolean;
}

/** Whether the route `name` needs no sign-in, on the way to `target`. */
export function needsNoSignIn(
  routes: Routes,
  name: string,
  { name: target, isSubstate }: Target,
): boolean {
  const login = routes.routeFor('loginRoute');
  return (
    name === 'application' ||
    (isSubstate && name === target) ||
    routes.isPageOf('forbiddenRoute', name) ||
    routes.isPageOf('loginRoute', target) ||
    // The login route's children and substates are reached through it and its parents. A child is
    // still protected, unless it says otherwise.
    (isWithin(login, name) && (isWithin(target, login) || isSubstate))
  );
}

/** Where a rule sends people is exempt from it and from later rules, or they could not get there. */
export function rulesThatApplyTo(
  routes: Routes,
  { name: target, isSubstate }: Target,
  rules: Requirement[],
): Requirement[] {
  const page = isSubstate ? target.replace(/[._](loading|error)$/, '') : target;

  const end = rules.findIndex(({ redirectTo }) => {
    const to = redirectTo ?? routes.routeFor('forbiddenRoute');
    let name = to;
    if (to?.startsWith('/')) {
      name = routes.internals.pathAt(to).at(-1)?.[0];
      // A layout at `/` may hold the whole app, so there only its index is meant.
      if (!/^\/([?#]|$)/.test(to)) name = name?.replace(/\.index$/, '');
    }
    return isWithin(page, name) || (isSubstate && isWithin(name, page));
  });
  return rules.slice(0, end < 0 ? undefined : end);
}

/** Whether the route `name` is `parent`, or nested in it. */
function isWithin(name?: string, parent?: string): boolean {
  return !!parent && `${name}.`.startsWith(`${parent}.`);
}
