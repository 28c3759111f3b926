import { registerDestructor } from '@ember/destroyable';
import { capabilities, setHelperManager } from '@ember/helper';
import { Check } from '../core/check.ts';
import { DEV } from '../ember/dev.ts';
import { authorizerIn } from '../service/lookup.ts';
import { LiveCheck } from './live-check.ts';
import type Owner from '@ember/owner';
import type { Attributes } from '../core/types.ts';
import type { Answer } from './live-check.ts';

interface Arguments {
  positional: readonly unknown[];
  named: Attributes;
}

interface Definition {
  name: string;
  /** The check's model, if that is not just the second argument. */
  modelIn?: (positional: readonly unknown[]) => unknown;
  answer: Answer;
  present: (check: Check) => unknown;
}

/** Makes a helper. It has a manager of its own, as a `Helper` instance costs more than a check. */
export function defineHelper({
  name,
  modelIn = (positional) => positional[1],
  answer,
  present,
}: Definition): unknown {
  const answerIfAsked: Answer = (check, authorizer) =>
    check.string == null ? check : answer(check, authorizer);

  return setHelperManager((owner) => {
    const authorizer = authorizerIn(owner as Owner);

    return {
      // Teardown matters only to the test waiter and the inspector, which production lacks.
      capabilities: capabilities('3.23', {
        hasValue: true,
        hasDestroyable: DEV,
      }),
      createHelper: (_: object, { positional, named }: Arguments) =>
        new LiveCheck(
          // The named arguments are copied, so that an async rule sees them as they were.
          () =>
            new Check(
              authorizer(),
              positional[0] as string,
              modelIn(positional),
              { ...named },
            ),
          answerIfAsked,
        ),
      getValue: (live: LiveCheck) => present(live.check),
      getDestroyable(live: LiveCheck) {
        registerDestructor(live, () => live.abandon());
        return live;
      },
      getDebugName: () => name,
    };
  }, {});
}
