import { getOwner } from '@ember/owner';
import { chainOf } from '../core/properties.ts';
import { DEV } from '../ember/dev.ts';
import { routeIn } from '../ember/owner.ts';
import type Route from '@ember/routing/route';
import type { Check } from '../core/check.ts';
import type { Attributes } from '../core/types.ts';
import type { Level } from '../ember/transition.ts';
import type { Authorizer } from '../checks/authorizer.ts';

export type Access = 'public' | 'guest' | 'authenticated';

/** What one decorator, or one call of `guard`, asks for: either `access` or `string`. */
export interface Requirement {
  access?: Access;
  string?: string;
  on?: 'model';
  modelFor?: string;
  live?: boolean;
  attributes?: Attributes;
  redirectTo?: string;
  /** Set for a rule of `protectRoutes`, which is not the route's own. */
  authorizer?: Authorizer;
}

/** A requirement, with the route and the model that it is about. */
export interface Guard {
  requirement: Requirement;
  route?: Route;
  model?: unknown;
  /** Set for a sign-in guard on the way to the logout route. A session will do, with no user. */
  isForLogout?: boolean;
  /** What is wrong with its options. It then lets nobody in. */
  mistake?: string;
  /** What it last asked. */
  check?: Check;
}

/** A guard that said yes. */
export interface Pass extends Guard {
  /** The asker's `changes` at the time. Unset if the yes did not rest on the user. */
  changes?: number;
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
 * routes need no sign-in by default. The first that does also gets `rules`.
 */
export function guardsOf(
  levels: Level[],
  isExempt: (name: string) => boolean,
  rules: Requirement[],
): Guard[] {
  let isOpen = false;

  return levels.flatMap((level, depth) => {
    const { name, route } = level;
    const all = chainOf(route).reverse().flatMap(ownRequirements);
    const accesses = all.filter(({ access }) => access);
    if (accesses.length > 0)
      isOpen = accesses.every(({ access }) => access !== 'authenticated');

    return [
      ...(isOpen || isExempt(name) ? [] : [SIGNED_IN, ...rules.splice(0)]),
      ...all.filter(({ on, access }) => !on && access !== 'public'),
      ...all.filter(({ on }) => on),
    ].map((requirement): Guard => {
      const { on, modelFor } = requirement;
      if (!modelFor) return { requirement, route, model: on && level.model };

      const fullName = routeIn(getOwner(route), modelFor);
      const parent = levels
        .slice(0, depth)
        .find((above) => above.name === fullName);
      if (parent) return { requirement, route, model: parent.model };

      const mistake = DEV
        ? `the "${name}" route has modelFor: "${modelFor}", which is none of its parents. Name one as you would for Route#modelFor.`
        : `bad modelFor in "${name}".`;
      return { requirement, route, mistake };
    });
  });
}

export function isAboutModel({ requirement }: Guard): boolean {
  return !!(requirement.on ?? requirement.modelFor);
}

/** Whether two guards, or two levels, are the same. */
export function isSameGuard(a: Partial<Guard>, b?: Partial<Guard>): boolean {
  return (
    a.route === b?.route &&
    a.model === b?.model &&
    a.requirement === b?.requirement
  );
}

export function areSameLevels(
  a: Partial<Guard>[],
  b: Partial<Guard>[],
): boolean {
  return a.length === b.length && a.every((each, i) => isSameGuard(each, b[i]));
}
