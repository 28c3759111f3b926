import { getContext } from '@ember/test-helpers';
import { fail } from '../core/errors.ts';
import { authorizerIn } from '../checks/lookup.ts';
import type Owner from '@ember/owner';
import type { Authorizer } from '../checks/authorizer.ts';

/** The decision path of the running test's app. All that a test changes goes away with it. */
export function authorizerInTest(caller: string): Authorizer {
  const { owner } = (getContext() ?? {}) as { owner?: Owner };
  if (!owner) {
    fail(
      `${caller}() needs a test with an owner. Call setupTest(hooks), setupRenderingTest(hooks) or setupApplicationTest(hooks) first.`,
    );
  }
  return authorizerIn(owner)();
}
