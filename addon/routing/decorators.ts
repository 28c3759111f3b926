import Route from '@ember/routing/route';
import { describe, fail } from '../core/errors.ts';
import { assertString } from '../core/strings.ts';
import { DEV } from '../ember/dev.ts';
import { assertGuardOptions } from './options.ts';
import { ownRequirements, REQUIREMENTS } from './requirements.ts';
import { guardRoute } from './routing.ts';
import type { AbilityString, AnyString } from '../core/string-types.ts';
import type { Attributes } from '../core/types.ts';
import type { Access, Requirement } from './requirements.ts';

/** The options of `@authorize`. */
export type AuthorizeOptions = (
  | {
      /** Check the route's resolved model, before `afterModel`. */
      on?: 'model';
      modelFor?: undefined;
    }
  | {
      on?: undefined;
      /** Check the model of this parent route, before any of the route's own hooks. */
      modelFor?: string;
    }
) & {
  /** With `false`, the check is made on entry and for another person, and moves nobody off later. */
  live?: boolean;
  attributes?: Attributes;
  /** Where a denied user goes, in place of `forbiddenRoute`. */
  redirectTo?: string;
};

type RouteDecorator = (Class: abstract new (...args: never[]) => Route) => void;

/** Lets a user onto a route, and its children, only while the check passes. */
export function authorize<S extends AnyString>(
  string: AbilityString<S>,
  options?: AuthorizeOptions,
): RouteDecorator;
export function authorize(
  string: string,
  options: AuthorizeOptions = {},
): RouteDecorator {
  assertString(string);
  assertGuardOptions(
    options,
    ['on', 'modelFor', 'attributes', 'redirectTo', 'live'],
    '@authorize',
  );
  return requiring({ ...options, string });
}

/** Says who a route is for: anyone, only guests, or only signed-in users. */
export function access(access: Access): RouteDecorator {
  if (!['public', 'guest', 'authenticated'].includes(access)) {
    fail(
      DEV
        ? `@access takes "public", "guest" or "authenticated", but got ${describe(access)}.`
        : `bad @access ${describe(access)}.`,
    );
  }
  return requiring({ access });
}

function requiring(requirement: Requirement): RouteDecorator {
  return (Class) => {
    const prototype = Class?.prototype as unknown;
    if (!(prototype instanceof Route))
      fail('@authorize and @access go on a route class.');
    if (!(REQUIREMENTS in prototype))
      guardInstances(Class as unknown as Creatable);

    // Decorators are applied from the bottom up.
    Object.assign(prototype, {
      [REQUIREMENTS]: [requirement, ...ownRequirements(prototype)],
    });
  };
}

interface Creatable {
  create: (this: Creatable, ...args: unknown[]) => Route;
}

/** Through `create`, which subclasses inherit and which runs after their fields are set. */
function guardInstances(Class: Creatable): void {
  const { create } = Class;

  Class.create = function (...args) {
    const route = create.apply(this, args);
    guardRoute(route);
    return route;
  };
}
