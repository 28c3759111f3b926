import { describe, fail, ForbiddenError } from '../core/errors.ts';
import { isSame } from '../core/same.ts';
import { assertString } from '../core/strings.ts';
import { DEV } from '../ember/dev.ts';
import { resolvingIn } from '../ember/transition.ts';
import { assertGuardOptions } from './options.ts';
import { routingOf } from './routing.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Attributes } from '../core/types.ts';
import type { Authorizer } from '../checks/authorizer.ts';

/** The options of `guard`. */
export interface GuardOptions<Model = unknown> {
  model?: Model | null;
  attributes?: Attributes;
  /** Where a denied user goes, in place of `forbiddenRoute`. */
  redirectTo?: string;
}

/** The transition in which each rule of `protectRoutes` was last given. */
const givenIn = new WeakMap<object, Transition>();

export function guard(
  authorizer: Authorizer,
  transition: Transition,
  string: string,
  options: GuardOptions = {},
): MaybePromise<boolean> {
  assertTransition('guard', transition);
  assertGuardOptions(options, ['model', 'attributes', 'redirectTo'], 'guard()');

  const { model, attributes } = options;
  const routing = routingOf(authorizer.owner);
  routing.start(transition);
  const redirectTo = routing.navigation.resolve(
    options.redirectTo,
    resolvingIn(transition),
  );
  return routing.entering.askGuards(authorizer, transition, [
    { requirement: { string, attributes, redirectTo }, model },
  ]);
}

export function refuse(
  authorizer: Authorizer,
  transition: Transition,
  reason?: string,
  details?: unknown,
): void {
  assertTransition('refuse', transition);
  if (reason != null && typeof reason !== 'string')
    fail(
      `refuse() expects its reason as a string, but got ${describe(reason)}.`,
    );

  const routing = routingOf(authorizer.owner);
  routing.start(transition);
  routing.entering.refuse(
    transition,
    new ForbiddenError({ reason: reason || undefined, details }),
  );
}

export function protectRoutes(
  authorizer: Authorizer,
  transition: Transition,
  string?: string,
  options?: GuardOptions,
): void {
  assertTransition('protectRoutes', transition);

  const routing = routingOf(authorizer.owner);
  const { navigation } = routing;
  const rules = navigation.rules.value ?? (navigation.rules.value = []);
  routing.start(transition);
  if (string === undefined && options === undefined) return;

  assertString(string);
  assertGuardOptions(
    options ?? {},
    ['attributes', 'redirectTo'],
    'protectRoutes()',
  );
  const attributes = options?.attributes;
  const redirectTo = navigation.resolve(
    options?.redirectTo,
    resolvingIn(transition),
  );
  const rule = { string, attributes, redirectTo, authorizer };

  // The hook may run again, and build its attributes anew.
  const old = rules.find(
    (old) =>
      old.string === string &&
      old.redirectTo === redirectTo &&
      (isSame(old.attributes, attributes, 3) ||
        givenIn.get(old) !== transition),
  );
  givenIn.set(old ?? rule, transition);
  if (old) old.attributes = attributes;
  else navigation.rules.value = [...rules, rule];
}

function assertTransition(caller: string, transition: unknown): void {
  if (typeof (transition as Transition | undefined)?.abort !== 'function') {
    fail(
      DEV
        ? `${caller}() needs the hook's transition as its first argument, but got ${describe(transition)}.`
        : `${caller}() needs a transition.`,
    );
  }
}
