import { registerDestructor } from '@ember/destroyable';
import { capabilities, setHelperManager } from '@ember/helper';
import { isDevelopingApp, macroCondition } from '@embroider/macros';
import { NO_ATTRIBUTES } from '../core/attributes.ts';
import { Check } from '../core/check.ts';
import { authorizerIn } from '../service/lookup.ts';
import { LiveCheck } from './live-check.ts';
import type Owner from '@ember/owner';
import type { Attributes } from '../core/types.ts';
import type { Authorizer } from '../service/authorizer.ts';

export interface Arguments {
  positional: readonly unknown[];
  named: Attributes;
}

interface State {
  args: Arguments;
  /** Kept only while the answer is async. Ember remembers any other, and a long list stays light. */
  live: LiveCheck | undefined;
}

/** Makes a helper. It has a manager of its own, as a `Helper` instance costs more than a check. */
export function defineHelper(
  name: string,
  ask: (authorizer: Authorizer, string: string, args: Arguments) => Check,
  present: (check: Check) => unknown,
): unknown {
  return setHelperManager((owner) => {
    const authorizer = authorizerIn(owner as Owner);

    return {
      // Teardown matters only to the test waiter, which production lacks.
      capabilities: capabilities('3.23', {
        hasValue: true,
        hasDestroyable: macroCondition(isDevelopingApp()) ? true : false,
      }),
      createHelper: (_: object, args: Arguments): State => ({
        args,
        live: undefined,
      }),
      getValue(state: State) {
        const live =
          state.live ??
          new LiveCheck(() => {
            const { args } = state;
            const string = args.positional[0] as string | null | undefined;
            return string == null
              ? new Check(authorizer().shared, '')
              : ask(authorizer(), string, args);
          });
        state.live = live.isAsync ? live : undefined;
        return present(live.check);
      },
      getDestroyable(state: State) {
        registerDestructor(state, () => state.live?.abandon());
        return state;
      },
      getDebugName: () => name,
    };
  }, {});
}

/** A plain copy of the named arguments, so that an async rule sees them as they were. */
export function attributesIn({ named }: Arguments): Attributes {
  return Reflect.ownKeys(named).length > 0 ? { ...named } : NO_ATTRIBUTES;
}
