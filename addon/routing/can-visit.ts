import Route from '@ember/routing/route';
import { andThen, isThenable } from '../core/async.ts';
import { Check } from '../core/check.ts';
import { describe, fail } from '../core/errors.ts';
import { hasLostContext } from '../checks/subjects.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { routeIn } from '../ember/owner.ts';
import { track } from '../ember/track.ts';
import { levelsOf } from '../ember/transition.ts';
import { readerOf } from '../checks/reader.ts';
import { traceOf } from '../checks/trace.ts';
import { isAboutModel } from './requirements.ts';
import { routingOf } from './routing.ts';
import { askTogether, checkFor, judge, needsUser } from './verdict.ts';
import type { MaybePromise } from '../core/async.ts';
import type { ForbiddenError } from '../core/errors.ts';
import type { Level } from '../ember/transition.ts';
import type { Authorizer } from '../checks/authorizer.ts';
import type { Navigation } from './navigation.ts';
import type { Guard } from './requirements.ts';

/** Whether the guards of a route and its parents would let the user in. `question` is a template's, if one asks. */
export function askVisit(
  authorizer: Authorizer,
  routeName: string,
  given: readonly unknown[],
  question?: Check,
  ahead: Level[] = [],
): Check {
  const { navigation, path, routes } = routesTo(authorizer, routeName);
  const models = [...given];
  // `in` comes first, as a WarpDrive record throws at `Object.hasOwn` of a field that it lacks.
  const last = Object(models.at(-1)) as object;
  if ('queryParams' in last && Object.hasOwn(last, 'queryParams')) models.pop();

  const visit = new Check(authorizer, routeName, models);
  visit.reader = question?.reader;
  visit.askedBy = question?.askedBy;
  if (routes.some(isThenable)) {
    // Once a lazy route has loaded, the question is asked afresh, so that its rules are tracked.
    const loaded = new Cell(false);
    track(loaded, 'value');
    return visit.conclude(
      Promise.all(routes as Promise<Route>[]).then(() => {
        loaded.value = true;
      }),
    );
  }

  const guards = navigation.guardsFor(
    levelsFor(navigation, path, routes as Route[], [...models], ahead),
  );
  // A model from the current page is part of the question, so no answer outlives it.
  for (const guard of guards)
    if (isAboutModel(guard) && !models.includes(guard.model))
      models.push(guard.model);

  if (guards.length === 0) return visit.conclude(true);

  visit.conclude(mayEnter(navigation, guards, visit));
  if (DEV) traceOf(visit).checks = guards.flatMap(({ check }) => check ?? []);
  return visit;
}

/** The same, once the routes have loaded, the user is known and the rules have answered. */
export async function askVisitAsync(
  authorizer: Authorizer,
  routeName: string,
  models: readonly unknown[],
): Promise<boolean> {
  const { navigation, routes } = routesTo(authorizer, routeName);
  await Promise.all(routes as Promise<Route>[]);

  const ask = () => {
    // A redirect from a hook goes on from its transition, not from the page that is being left.
    const { activeTransition } = navigation.internals;
    const ahead = activeTransition && levelsOf(activeTransition);
    return askVisit(authorizer, routeName, models, undefined, ahead).settle();
  };
  const { allowed } = await authorizer.identity.whenKnown(
    ask,
    false,
    hasLostContext,
  );
  return allowed;
}

function routesTo({ owner }: Authorizer, routeName: string) {
  const { navigation } = routingOf(owner);
  const { internals } = navigation;
  const name = typeof routeName === 'string' && routeIn(owner, routeName);
  if (!name || !internals.hasRoute(name)) {
    fail(
      `${DEV ? 'canVisit() expects the name of a route, but ' : ''}there is no route ${describe(routeName)}.`,
    );
  }

  const path = internals.pathTo(name);
  const routes = path.map(({ handler }) => internals.routeNamed(handler));
  return { navigation, path, routes };
}

/** The routes, each with the model that it would have, if that can be known without running a hook. */
function levelsFor(
  navigation: Navigation,
  path: { handler: string; names: string[] }[],
  routes: Route[],
  models: unknown[],
  ahead: Level[],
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
      : [...ahead, ...navigation.page].find(
          (level) => level.route === route && level.model !== undefined,
        )?.model;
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
  navigation: Navigation,
  guards: Guard[],
  visit: Check,
): MaybePromise<boolean> {
  const lacksModel = (guard: Guard) =>
    isAboutModel(guard) &&
    !guard.mistake &&
    (guard.model == null || isThenable(guard.model));
  if (DEV && guards.some(lacksModel)) {
    const hasId = (visit.model as unknown[]).some(
      (model) => typeof model === 'string' || typeof model === 'number',
    );
    visit.reason = hasId
      ? 'A guard is about the model, and an id is not enough. Pass the model itself.'
      : 'A guard is about the model, and none was given.';
  }

  if (DEV)
    for (const guard of guards.filter(lacksModel))
      explain(guard, navigation, visit);

  const { status } = visit.asker;
  const isTooSoon =
    status === 'loading'
      ? guards.some(({ isForLogout }) => !isForLogout)
      : status === 'failed' && guards.some(needsUser);
  if (isTooSoon || guards.some(lacksModel)) return false;

  const ask = (guard: Guard) =>
    judge(guard, visit.asker, () => {
      const check = checkFor(navigation.authorizer, guard);
      const { context } = check;
      check.reader = readerOf(visit);
      check.askedBy =
        context.identity === visit.context.identity
          ? visit.asker
          : context.identity.asker;
      return (guard.check = context.answer(check)).settle();
    });

  return andThen(askTogether(guards, ask), (denial) => {
    if (denial?.isFailure) throw denial.error;
    if (DEV) visit.reason = (denial?.error as ForbiddenError)?.reason;
    return !denial;
  });
}

/** A route with no dynamic segment cannot be handed a model, so such a link would never show. */
function explain(
  { route, requirement }: Guard,
  navigation: Navigation,
  visit: Check,
): void {
  const name = route!.fullRouteName;
  const takesModel = navigation.internals
    .pathTo(name)
    .some(({ handler, names }) => handler === name && names.length > 0);
  if (
    !DEV ||
    takesModel ||
    !requirement.on ||
    route!.model === Route.prototype.model
  )
    return;

  navigation.authorizer.reporter.log(
    'warn',
    `can-visit "${visit.string}" is false, because the guard of "${name}" is about the model that its model hook gives, and can-visit runs no hook. If the rule is about a parent's model, give the guard modelFor: "<that parent>" in place of on: "model".`,
  );
}
