import Route from '@ember/routing/route';
import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { hostOf, ownerOf } from '../ember/owner.ts';
import { assertPrivateApi } from '../ember/private-api.ts';
import { readField } from '../ember/read.ts';
import { levelsOf } from '../ember/transition.ts';
import { attemptOf, Attempts } from './attempt.ts';
import { Entering } from './entering.ts';
import { Denials } from './last-denial.ts';
import { Navigation } from './navigation.ts';
import { PageOwner } from './page-owner.ts';
import { Page } from './page.ts';
import { Redirector } from './redirector.ts';
import { onSingleLogout } from './simple-auth.ts';
import { Unloading } from './unloading.ts';
import { WayBack } from './way-back.ts';
import { wrapHooks } from './wrap-hooks.ts';
import type Owner from '@ember/owner';
import type Transition from '@ember/routing/transition';
import type { Parts } from './parts.ts';

/** The guards of one app. */
interface Routing extends Parts {
  entering: Entering;
  page: Page;
  denials: Denials;
  /** Guards every route from this transition on, and watches the page. */
  start(transition: Transition): void;
}

const ROUTING = Symbol.for('ember-abilities.routing');

/** Those of the app that `owner` belongs to. */
export function routingOf(owner: Owner): Routing {
  const host = hostOf(owner) as Owner & { [ROUTING]?: Routing };
  return (host[ROUTING] ??= createRouting(host));
}

/** Puts its app's guards in front of the hooks of `route`. */
export function guardRoute(route: Route): void {
  wrapHooks(route, (transition, resolved) => {
    const routing = routingOf(ownerOf(route));
    routing.start(transition);
    return routing.entering.mayEnterRoute(route, transition, resolved);
  });
}

function createRouting(host: Owner): Routing {
  const navigation = new Navigation(host);
  const attempts = new Attempts(navigation);
  const wayBack = new WayBack(navigation, attempts);
  const denials = new Denials(navigation);
  const unloading = new Unloading();
  const owner = new PageOwner(navigation);
  const redirector = new Redirector(navigation, wayBack, denials, unloading);
  const parts = {
    navigation,
    attempts,
    owner,
    redirector,
    unloading,
    wayBack,
  };
  const page = new Page(parts);
  let hasStarted = false;

  function guardOrRefuse(route: Route, transition: Transition): void {
    if (canBeGuarded(route)) return guardRoute(route);

    const levels = levelsOf(transition, route);
    if (navigation.guardsFor(levels, transition.to?.name).length > 0) {
      const { name } = levels.at(-1)!;
      fail(
        DEV
          ? `the "${name}" route needs a guard, but it has no beforeModel hook to hold one. Make it extend Route.`
          : `cannot guard "${name}".`,
      );
    }
  }

  return {
    ...parts,
    denials,
    page,
    entering: new Entering(parts, page),

    start(transition) {
      // A unit test's transition is a stand-in.
      if (hasStarted || !readField(transition, 'isTransition')) return;
      assertPrivateApi(host, transition);
      const routes = levelsOf(transition);
      if (routes.length === 0) return;
      hasStarted = true;

      // One of them is in the middle of its hooks.
      for (const { route } of routes)
        if (canBeGuarded(route)) guardRoute(route);
      attempts.begin(transition);
      navigation.internals.beforeEachRoute(transition, (route, next) => {
        attempts.begin(next);
        if (navigation.identity.isPaused && next.to) attempts.cancel(next);
        guardOrRefuse(route, next);
        return attemptOf(next).waitsFor;
      });
      unloading.start(navigation.router);
      onSingleLogout(navigation.identity.session, () => unloading.begin());
      wayBack.start(transition);
      page.start();
    },
  };
}

/** The router need not call the classic hooks of any other kind of route. */
function canBeGuarded(route: unknown): boolean {
  return route instanceof Route && typeof route.beforeModel === 'function';
}
