import { andThen, isThenable } from '../core/async.ts';
import { shadow } from '../core/properties.ts';
import { readField } from '../ember/read.ts';
import { attemptOf } from './attempt.ts';
import type Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';

type Hook = (...args: unknown[]) => unknown;

const WRAPPED = Symbol.for('ember-abilities.wrapped');

/**
 * Puts `mayEnter` in front of a route's hooks. It wraps the instance, not the class, so it holds even
 * if a subclass forgets `super`.
 */
export function wrapHooks(
  route: Route,
  mayEnter: (
    transition: Transition,
    resolved?: { model: unknown },
  ) => MaybePromise<boolean>,
): void {
  if (WRAPPED in route) return;
  Object.assign(route, { [WRAPPED]: true });

  /** Calls `next` in the very moment of a yes, so after any wait the guards are looked at again. */
  const admit = (
    transition: unknown,
    resolved: { model: unknown } | undefined,
    next: () => unknown,
  ): unknown => {
    // A unit test may call a hook with no transition.
    const given = (transition ?? {}) as Transition;
    const isAdmitted = mayEnter(given, resolved);
    return isThenable(isAdmitted)
      ? isAdmitted.then((is) => is && admit(given, resolved, next))
      : isAdmitted && next();
  };

  wrap(route, 'beforeModel', (original, transition) =>
    admit(transition, undefined, () =>
      andThen(original(), (result) =>
        // The user may have changed while the route's own hook was waiting.
        isLoadingForSomeone(transition as Transition | undefined)
          ? admit(transition, undefined, () => result)
          : result,
      ),
    ),
  );

  wrap(route, 'afterModel', (original, model, transition) =>
    admit(transition, { model }, () =>
      andThen(original(), (result) =>
        // Costs nothing unless the user has changed while the route's own hook was waiting.
        transition ? admit(transition, { model }, () => result) : result,
      ),
    ),
  );

  // The router calls this hook even after `afterModel` has redirected.
  wrap(route, 'redirect', (original, _, transition) =>
    (transition as Transition | undefined)?.isAborted ? undefined : original(),
  );
}

/** False for the login and logout routes, whose hooks are meant to change the user. */
function isLoadingForSomeone(transition: Transition | undefined): boolean {
  return (
    !!transition &&
    !transition.isAborted &&
    attemptOf(transition).person !== undefined
  );
}

function wrap(
  route: Route,
  name: 'beforeModel' | 'afterModel' | 'redirect',
  wrapper: (original: () => unknown, ...args: unknown[]) => unknown,
): void {
  const own = Object.hasOwn(route, name)
    ? (Reflect.get(route, name) as Hook)
    : undefined;

  shadow(route, name, (...args: unknown[]) =>
    wrapper(
      () => {
        const hook =
          own ??
          (Reflect.get(Reflect.getPrototypeOf(route)!, name, route) as
            Hook | undefined);
        const result = hook?.apply(route, args);
        // The router does not wait for a transition that a hook returns, so nor may we.
        return readField(result, 'isTransition') ? undefined : result;
      },
      ...args,
    ),
  );
}
