import { get } from '@ember/object';
import { namesIn } from '../core/grants.ts';
import type { Asker, GrantKind } from '../core/types.ts';
import type { Authorizer } from '../checks/authorizer.ts';

export interface User extends Pick<Asker, 'status' | 'user'> {
  /** Whether a known user is being loaded again. */
  isReloading: boolean;
  /** What loading the user, or reading their grants, failed with. */
  errors: unknown[];
  grants: Record<GrantKind, string[]>;
}

/** Who is asking, with the grants that the app's service lists. It never throws. */
export function readUser(
  { identity, service }: Authorizer,
  { status, user, error }: Asker,
): User {
  const errors = new Set([error]);
  function orElse<T>(fallback: T, read: () => T): T {
    try {
      return read();
    } catch (error) {
      if (status !== 'failed') errors.add(error);
      return fallback;
    }
  }
  // Anyone else holds none, whatever an app's own list says.
  const holdsGrants = status === 'known' || status === 'guest';
  const names = (kind: GrantKind) =>
    holdsGrants ? orElse([], () => namesIn([get(service, kind)], kind)) : [];

  errors.add(orElse(undefined, () => identity.failure?.error));
  return {
    status,
    user,
    isReloading: status === 'known' && orElse(false, () => identity.isLoading),
    grants: {
      roles: names('roles'),
      permissions: names('permissions'),
      scopes: names('scopes'),
    },
    errors: [...errors].filter((error) => error !== undefined),
  };
}
