import Route from '@ember/routing/route';
import { andThen, isThenable } from '../core/async.ts';
import { Check } from '../core/check.ts';
import { describe, fail } from '../core/errors.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { routingOf } from './routing.ts';
import { askTogether } from './verdict.ts';
import type { MaybePromise } from '../core/async.ts';
import type { ForbiddenError } from '../core/errors.ts';
import type { Level } from '../ember/router.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Navigation } from './navigation.ts';
import type { Guard } from './requirements.ts';

/** Whether the guards of a route and its parents would let the user in. */
export function askVisit(
  authorizer: Authorizer,
  routeName: string,
  given: readonly unknown[],
): Check {
  const { navigation } = routingOf(authorizer.owner);
  const { internals } = navigation;
  const name = typeof routeName === 'string' && fullName(authorizer, routeName);
  if (!name || !internals.hasRoute(name)) {
    fail(
      `${DEV ? 'canVisit() expects the name of a route, but ' : ''}there is no route ${describe(routeName)}.`,
    );
  }

  const models = [...given];
  if (Object.hasOwn(models.at(-1) ?? {}, 'queryParams')) models.pop();

  const visit = new Check(authorizer, routeName, models);
  const path = internals.pathTo(name);
  const routes = path.map(({ handler }) => internals.routeNamed(handler));
  if (routes.some(isThenable)) {
    // Once a lazy route has loaded, the question is asked afresh, so that its rules are tracked.
    const loaded = new Cell(false);
    void loaded.value;
    return visit.conclude(
      Promise.all(routes as Promise<Route>[]).then(() => {
        loaded.value = true;
      }),
    );
  }

  const guards = navigation.guardsFor(
    levelsFor(navigation, path, routes as Route[], [...models]),
  );
  // A model from the current page is part of the question, so no answer outlives it.
  for (const { requirement, model } of guards)
    if (requirement.on && !models.includes(model)) models.push(model);

  if (guards.length === 0) return visit.conclude(true);

  // Noting who asks lets a template keep a yes while the same person is asked again.
  void visit.asker;
  visit.conclude(mayEnter(navigation, guards, visit));
  if (DEV) visit.trace!.checks = guards.flatMap(({ check }) => check ?? []);
  return visit;
}

/** In an engine, route names are relative, as they are for its links. */
function fullName({ owner }: Authorizer, routeName: string): string {
  const { mountPoint } = owner as { mountPoint?: string };
  if (!mountPoint) return routeName;
  return routeName === 'application'
    ? mountPoint
    : `${mountPoint}.${routeName}`;
}

/** The routes, each with the model that it would have, if that can be known without running a hook. */
function levelsFor(
  navigation: Navigation,
  path: { handler: string; names: string[] }[],
  routes: Route[],
  models: unknown[],
): Level[] {
  // The router deals the models out from the last route back.
  const given = new Map<number, unknown>();
  for (let i = path.length - 1; i >= 0 && models.length > 0; i--) {
    const params = path[i]!.names.length;
    if (params === 0) continue;

    // Only the route's model hook could turn ids into a model.
    const isModel = typeof models.at(-1) === 'object';
    const [taken] = models.splice(isModel ? -1 : -params);
    given.set(i, isModel ? taken : undefined);
  }

  const modelAt = (i: number): unknown => {
    const route = routes[i]!;
    if (given.has(i)) return given.get(i);

    const hasParentsModel =
      i > 0 &&
      path[i]!.names.length === 0 &&
      route.model === Route.prototype.model;
    if (hasParentsModel) return modelAt(i - 1);

    // A link takes what it leaves out from the current page.
    return [...given.keys()].some((above) => above < i)
      ? undefined
      : navigation.page.find((level) => level.route === route)?.model;
  };

  // Lazily, so that only a rule that needs the current page follows it.
  return path.map(({ handler }, i) => ({
    name: handler,
    route: routes[i]!,
    get model() {
      return modelAt(i);
    },
  }));
}

function mayEnter(
  { authorizer, identity }: Navigation,
  guards: Guard[],
  visit: Check,
): MaybePromise<boolean> {
  const lacksModel = ({ requirement, model }: Guard) =>
    requirement.on && (model == null || isThenable(model));
  if (DEV && guards.some(lacksModel))
    visit.reason = 'A guard is about the model, and none was given.';
  if (identity.isUnknown || guards.some(lacksModel)) return false;

  return andThen(askTogether(authorizer, guards, false), (denial) => {
    if (denial?.isFailure) throw denial.error;
    if (DEV) visit.reason = (denial?.error as ForbiddenError)?.reason;
    return !denial;
  });
}
