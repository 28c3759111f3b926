import { isThenable } from '../core/async.ts';
import { describe, fail } from '../core/errors.ts';
import { authorizerInTest } from './context.ts';
import type { CurrentUser } from '../core/types.ts';
import type { Authorizer } from '../checks/authorizer.ts';

/** For the service and the session, how to put back the property that `actAs` has replaced. */
const restorers = new WeakMap<object, () => void>();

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
  replace(service, 'user', descriptor);
  if (identity.session) replace(identity.session, 'currentUser', descriptor);
}

/** Undoes `actAs`, so that the session tells who the user is again. */
export function stopActing({ identity, service }: Authorizer): void {
  for (const object of [service, identity.session])
    if (object) restorers.get(object)?.();
  identity.actor.value = undefined;
}

function replace(object: object, key: string, next: PropertyDescriptor): void {
  if (!restorers.has(object)) {
    const own = Object.getOwnPropertyDescriptor(object, key);
    restorers.set(object, () => {
      restorers.delete(object);
      if (own) Object.defineProperty(object, key, own);
      else Reflect.deleteProperty(object, key);
    });
  }
  Object.defineProperty(object, key, next);
}
