import { getContext } from '@ember/test-helpers';
import { fail } from '../core/errors.ts';
import { deciderIn } from '../service/lookup.ts';
import type Owner from '@ember/owner';
import type { Decider } from '../service/decider.ts';

/** The decision path of the running test's app. All that a test changes goes away with it. */
export function deciderInTest(caller: string): Decider {
  const { owner } = (getContext() ?? {}) as { owner?: Owner };
  if (!owner) {
    fail(
      `${caller}() needs a test with an owner. Call setupTest(hooks), setupRenderingTest(hooks) or setupApplicationTest(hooks) first.`,
    );
  }
  return deciderIn(owner)();
}
