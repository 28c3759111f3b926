import { chainOf } from '../core/properties.ts';
import type Route from '@ember/routing/route';
import type { Check } from '../core/check.ts';
import type { Attributes } from '../core/types.ts';
import type { Level } from '../ember/router.ts';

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
export interface Guard {
  requirement: Requirement;
  route?: Route;
  model?: unknown;
  /** For the inspector, in development: what it last asked. */
  check?: Check;
}

/** A guard that said yes, and what was known of the user at the time. */
export interface Pass extends Guard {
  facts: object;
}

/** On a route class's prototype: what its own decorators ask for, from the top one down. */
export const REQUIREMENTS = Symbol.for('ember-abilities.requirements');

/** What `protectRoutes` asks for. */
export const SIGNED_IN: Requirement = { access: 'authenticated' };

export function ownRequirements(prototype: object): Requirement[] {
  return Object.hasOwn(prototype, REQUIREMENTS)
    ? (prototype as { [REQUIREMENTS]: Requirement[] })[REQUIREMENTS]
    : [];
}

/**
 * The guards of nested routes, in the order that the router meets them. `isExempt` tells which
 * routes need no sign-in by default.
 */
export function guardsOf(
  levels: Level[],
  isExempt: (name: string) => boolean,
): Guard[] {
  let isOpen = false;

  return levels.flatMap((level) => {
    const { name, route } = level;
    const all = chainOf(route).reverse().flatMap(ownRequirements);
    const accesses = all.filter(({ access }) => access);
    if (accesses.length > 0)
      isOpen = accesses.every(({ access }) => access !== 'authenticated');

    return [
      ...(isOpen || isExempt(name) ? [] : [SIGNED_IN]),
      ...all.filter(({ on, access }) => !on && access !== 'public'),
      ...all.filter(({ on }) => on),
    ].map((requirement) => ({
      requirement,
      route,
      model: requirement.on && level.model,
    }));
  });
}

/** Whether two guards, or two levels, are the same. */
export function isSame(a: Partial<Guard>, b?: Partial<Guard>): boolean {
  return (
    a.route === b?.route &&
    a.model === b?.model &&
    a.requirement === b?.requirement
  );
}

export function areSame(a: Partial<Guard>[], b: Partial<Guard>[]): boolean {
  return a.length === b.length && a.every((each, i) => isSame(each, b[i]));
}
