// What the rest of the addon uses of routing. An app that sets `routes: false` gets a stand-in for each,
// and its bundler then leaves all the other files of this folder out.

import { getOwnConfig, macroCondition } from '@embroider/macros';
import { fail } from '../core/errors.ts';
import * as visits from './can-visit.ts';
import * as decorators from './decorators.ts';
import * as hooks from './guard.ts';
import { routingOf } from './routing.ts';
import type Owner from '@ember/owner';
import type { LastDenial } from './last-denial.ts';

type Config = { routes?: boolean } | undefined;

function leftOut(): never {
  fail(
    'this app is built with routes: false, which leaves out guards, can-visit and refuse(). Remove that setting from ember-cli-build.js.',
  );
}

/** Lets a user onto a route, and its children, only while the check passes. */
export const authorize: typeof decorators.authorize = macroCondition(
  getOwnConfig<Config>()?.routes !== false,
)
  ? decorators.authorize
  : leftOut;

/** Says who a route is for: anyone, only guests, or only signed-in users. */
export const access: typeof decorators.access = macroCondition(
  getOwnConfig<Config>()?.routes !== false,
)
  ? decorators.access
  : leftOut;

interface ForService {
  askVisit: typeof visits.askVisit;
  askVisitAsync: typeof visits.askVisitAsync;
  guard: typeof hooks.guard;
  protectRoutes: typeof hooks.protectRoutes;
  refuse: typeof hooks.refuse;
}

/** The work of the service's methods, and of `can-visit`. */
export function routes(): ForService {
  return macroCondition(getOwnConfig<Config>()?.routes !== false)
    ? {
        askVisit: visits.askVisit,
        askVisitAsync: visits.askVisitAsync,
        guard: hooks.guard,
        protectRoutes: hooks.protectRoutes,
        refuse: hooks.refuse,
      }
    : leftOut();
}

export function lastDenialIn(owner: Owner): LastDenial | null {
  return macroCondition(getOwnConfig<Config>()?.routes !== false)
    ? routingOf(owner).denials.last
    : null;
}

export function hasTypedTextIn(owner: Owner): boolean {
  return macroCondition(getOwnConfig<Config>()?.routes !== false)
    ? routingOf(owner).page.typedText.isThere
    : false;
}
