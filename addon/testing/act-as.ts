import { isThenable } from '../core/async.ts';
import { describe, fail } from '../core/errors.ts';
import { authorizerInTest } from './context.ts';
import type { CurrentUser } from '../core/types.ts';

/** Makes `user` the signed-in user for the rest of this test, or a guest if it is `null`. */
export function actAs(user: object | null): void {
  if (typeof user !== 'object' || isThenable(user)) {
    fail(
      `actAs() expects a user or null, but got ${isThenable(user) ? 'a promise' : describe(user)}.`,
    );
  }
  const { identity, force, service } = authorizerInTest('actAs');
  identity.actor.value = { user };
  // Every check reads this, so even one that got its user some other way is asked again.
  const { value } = force;
  force.value = value;

  // For classic abilities and templates, which read these themselves.
  const descriptor = {
    get: (): CurrentUser | null => identity.sessionUser,
    set: (next: object | null | undefined) => actAs(next ?? null),
    configurable: true,
  };
  Object.defineProperty(service, 'user', descriptor);
  if (identity.session)
    Object.defineProperty(identity.session, 'currentUser', descriptor);
}
