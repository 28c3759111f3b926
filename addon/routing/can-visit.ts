import Route from '@ember/routing/route';
import { andThen, isThenable } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { Check } from '../core/check.ts';
import { describe, fail } from '../core/errors.ts';
import { gateOf } from './gate.ts';
import { judgeTracked } from './judge.ts';
import type { MaybePromise } from '../core/async.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Navigation } from './navigation.ts';

/** Stands for a model that was left out, which a link takes from the current page. */
const CURRENT = Symbol();
/** Stands for the model of a route that takes none from a link. */
const NO_PARAMS = Symbol();

/** Whether the guards of a route and its parents would let the user in. */
export function askVisit(
  authorizer: Authorizer,
  routeName: string,
  given: readonly unknown[],
): Check {
  const { navigation } = gateOf(authorizer.owner);
  const { internals } = navigation;
  const name = typeof routeName === 'string' && fullName(authorizer, routeName);
  if (!name || !internals.hasRoute(name)) {
    fail(
      `canVisit() expects the name of a route, but there is no route ${describe(routeName)}.`,
    );
  }

  const check = new Check(authorizer, routeName);
  const path = internals.pathTo(name);
  const routes = path.map((each) => internals.routeNamed(each.name));
  if (!routes.some(isThenable)) {
    return check.conclude(
      mayEnter(navigation, routes as Route[], alignModels(path, given)),
    );
  }

  // Once a lazy route has loaded, the question is asked afresh, so that its rules are tracked.
  const loaded = new Cell(false);
  void loaded.value;
  return check.conclude(
    Promise.all(routes as Promise<Route>[]).then(() => !(loaded.value = true)),
  );
}

/** In an engine, route names are relative, as they are for its links. */
function fullName({ owner }: Authorizer, routeName: string): string {
  const { mountPoint } = owner as { mountPoint?: string };
  if (!mountPoint) return routeName;
  return routeName === 'application'
    ? mountPoint
    : `${mountPoint}.${routeName}`;
}

/** One model for each route, dealt out from the last one back, as the router does. */
function alignModels(
  path: { params: number }[],
  given: readonly unknown[],
): unknown[] {
  const left = [...given];
  if (Object.hasOwn(left.at(-1) ?? {}, 'queryParams')) left.pop();

  return [...path]
    .reverse()
    .map(({ params }) => {
      if (params === 0) return NO_PARAMS;
      if (left.length === 0) return CURRENT;
      if (typeof left.at(-1) === 'object') return left.pop();

      // Ids, and only the route's model hook could turn them into a model.
      left.splice(-params);
      return undefined;
    })
    .reverse();
}

function mayEnter(
  navigation: Navigation,
  routes: Route[],
  models: unknown[],
): MaybePromise<boolean> {
  const { authorizer, identity } = navigation;

  const steps = navigation.stepsFor(
    routes,
    routes.at(-1)!.fullRouteName,
    (route) => modelAt(navigation, routes, models, routes.indexOf(route)),
  );
  if (steps.length === 0) return true;

  if (identity.isUnknown) return false;
  if (
    steps.some(
      ({ requirement, model }) =>
        requirement.on && (model == null || isThenable(model)),
    )
  ) {
    return false;
  }

  return andThen(judgeTracked(authorizer, steps), (denial) => {
    if (denial?.isFailure) throw denial.error;
    return !denial;
  });
}

/** The model that the route at `index` would have, if that can be known without running a hook. */
function modelAt(
  navigation: Navigation,
  routes: Route[],
  models: unknown[],
  index: number,
): unknown {
  const route = routes[index]!;
  const isGiven = (model: unknown) => model !== CURRENT && model !== NO_PARAMS;
  if (isGiven(models[index])) return models[index];

  if (
    models[index] === NO_PARAMS &&
    index > 0 &&
    route.model === Route.prototype.model
  ) {
    return modelAt(navigation, routes, models, index - 1);
  }

  // The URL is read to track it: the model changes with it.
  const { internals, router } = navigation;
  const name = router.currentURL === null ? null : router.currentRouteName;
  const isSamePage =
    name &&
    internals.pathTo(name).some((each) => each.name === route.fullRouteName) &&
    !models.slice(0, index).some(isGiven);
  return isSamePage ? route.modelFor(route.routeName) : undefined;
}
