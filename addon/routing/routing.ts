import Route from '@ember/routing/route';
import { fail } from '../core/errors.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { hostOf, ownerOf } from '../ember/owner.ts';
import { levelsOf } from '../ember/transition.ts';
import { Curtain } from './curtain.ts';
import { Entering } from './entering.ts';
import { Denials } from './last-denial.ts';
import { Leaving } from './leaving.ts';
import { Navigation } from './navigation.ts';
import { Redirector } from './redirector.ts';
import { recordOf } from './transition-record.ts';
import { WayBack } from './way-back.ts';
import { wrapHooks } from './wrap-hooks.ts';
import type Owner from '@ember/owner';
import type Transition from '@ember/routing/transition';
import type { Parts } from './parts.ts';

/** The guards of one app. */
interface Routing {
  navigation: Navigation;
  entering: Entering;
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
    return routing.entering.admit(route, transition, resolved);
  });
}

function createRouting(host: Owner): Routing {
  const navigation = new Navigation(host);
  const wayBack = new WayBack(navigation);
  const denials = new Denials(navigation);
  const parts: Parts = {
    navigation,
    wayBack,
    curtain: new Curtain(navigation),
    redirector: new Redirector(navigation, wayBack, denials),
    page: new Cell(undefined),
  };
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
    navigation,
    denials,
    entering: new Entering(parts),

    start(transition) {
      const routes = hasStarted ? [] : levelsOf(transition);
      // A unit test's transition has no routes.
      if (routes.length === 0) return;
      hasStarted = true;

      // One of them is in the middle of its hooks.
      for (const { route } of routes)
        if (canBeGuarded(route)) guardRoute(route);
      navigation.begin(transition);
      navigation.internals.beforeEachRoute(transition, (route, next) => {
        navigation.begin(next);
        guardOrRefuse(route, next);
        return recordOf(next).gate;
      });
      wayBack.resume(transition.to?.name);
      parts.curtain.start();
      new Leaving(parts);
    },
  };
}

/** The router need not call the classic hooks of any other kind of route. */
function canBeGuarded(route: unknown): boolean {
  return route instanceof Route && typeof route.beforeModel === 'function';
}
