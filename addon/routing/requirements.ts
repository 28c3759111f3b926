import { chainOf } from '../core/properties.ts';
import type Route from '@ember/routing/route';
import type { Attributes } from '../core/types.ts';

export type Access = 'public' | 'guest' | 'authenticated';

/** What one decorator, or one call of `guard`, asks for: either `access` or `string`. */
export interface Requirement {
  access?: Access;
  string?: string;
  on?: 'model';
  attributes?: Attributes;
  redirectTo?: string;
}

/** A requirement, with the route and the model that it is about. */
export interface Step {
  requirement: Requirement;
  route?: Route;
  model?: unknown;
}

/** On a route class's prototype: what its own decorators ask for, from the top one down. */
export const REQUIREMENTS = Symbol.for('ember-abilities.requirements');

export const SIGNED_IN: Requirement = { access: 'authenticated' };

export function ownRequirements(prototype: object): Requirement[] {
  return Object.hasOwn(prototype, REQUIREMENTS)
    ? (prototype as { [REQUIREMENTS]: Requirement[] })[REQUIREMENTS]
    : [];
}

/** Those of base classes first. */
export function requirementsOf(route: Route): Requirement[] {
  return chainOf(route).reverse().flatMap(ownRequirements);
}

/**
 * What it takes to be on `routes` (outermost first), in the order that the router meets it.
 * `isExempt` tells which routes need no sign-in by default.
 */
export function stepsFor(
  routes: Route[],
  modelOf: (route: Route) => unknown,
  isExempt: (route: Route) => boolean,
): Step[] {
  let isOpen = false;

  return routes.flatMap((route) => {
    const all = requirementsOf(route);
    const accesses = all.filter(({ access }) => access);
    if (accesses.length > 0)
      isOpen = accesses.every(({ access }) => access !== 'authenticated');

    return [
      ...(isOpen || isExempt(route) ? [] : [SIGNED_IN]),
      ...all.filter(({ on, access }) => !on && access !== 'public'),
      ...all.filter(({ on }) => on),
    ].map((requirement) => ({
      requirement,
      route,
      model: requirement.on && modelOf(route),
    }));
  });
}
