import { describe, fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { assertOptions } from './options.ts';
import { routingOf } from './routing.ts';
import type Transition from '@ember/routing/transition';
import type { MaybePromise } from '../core/async.ts';
import type { Attributes } from '../core/types.ts';
import type { Authorizer } from '../service/authorizer.ts';

/** The options of `guard`. */
export interface GuardOptions<Model = unknown> {
  model?: Model | null;
  attributes?: Attributes;
  /** Where a denied user goes, in place of `forbiddenRoute`. */
  redirectTo?: string;
}

export function guard(
  authorizer: Authorizer,
  transition: Transition,
  string: string,
  options: GuardOptions = {},
): MaybePromise<boolean> {
  assertTransition('guard', transition);
  assertOptions('guard()', options, ['model', 'attributes', 'redirectTo']);

  const { model, attributes, redirectTo } = options;
  const routing = routingOf(authorizer.owner);
  routing.start(transition);
  return routing.entering.pass(authorizer, transition, [
    { requirement: { string, attributes, redirectTo }, model },
  ]);
}

export function protectRoutes(
  authorizer: Authorizer,
  transition: Transition,
): void {
  assertTransition('protectRoutes', transition);

  const routing = routingOf(authorizer.owner);
  routing.navigation.isProtecting = true;
  routing.start(transition);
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
