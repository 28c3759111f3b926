import { registerDestructor } from '@ember/destroyable';
import { capabilities, setHelperManager } from '@ember/helper';
import { Check } from '../core/check.ts';
import { DEV } from '../ember/dev.ts';
import { ownersFrom } from '../ember/owner.ts';
import { LiveAnswer } from '../live/answer.ts';
import { authorizerIn } from '../checks/lookup.ts';
import type Owner from '@ember/owner';
import type { Attributes } from '../core/types.ts';
import type { Ask } from '../live/development.ts';
import type { Authorizer } from '../checks/authorizer.ts';

export interface Arguments {
  positional: readonly unknown[];
  named: Attributes;
}

/** Makes a helper. It has a manager of its own, as a `Helper` instance costs more than a check. */
export function defineHelper<Reader extends { abandon(): void }>(
  name: string,
  create: (args: Arguments, authorizer: () => Authorizer) => Reader,
  present: (reader: Reader) => unknown,
): unknown {
  return setHelperManager((owner) => {
    const authorizer = authorizerIn(owner as Owner);

    return {
      // Teardown has a cost. It matters only to tests, the inspector and the queue of remote rules.
      capabilities: capabilities('3.23', {
        hasValue: true,
        hasDestroyable:
          DEV ||
          ownersFrom(owner as Owner).some((place) =>
            place.factoryFor('service:policy'),
          ),
      }),
      createHelper: (_: object, args: Arguments) => create(args, authorizer),
      getValue: present,
      getDestroyable(reader: Reader) {
        registerDestructor(reader, () => reader.abandon());
        return reader;
      },
      getDebugName: () => name,
    };
  }, {});
}

/** A helper that reads one live answer. */
export function defineCheckHelper(
  name: string,
  ask: Ask,
  present: (check: Check) => unknown,
  modelIn?: (positional: readonly unknown[]) => unknown,
): unknown {
  return defineHelper(name, liveAnswers(ask, modelIn), (live) =>
    present(live.check),
  );
}

/** Makes live answers from a template's arguments. With no string yet, an answer is a denial. */
export function liveAnswers(
  ask: Ask,
  modelIn = (positional: readonly unknown[]): unknown => positional[1],
): (args: Arguments, authorizer: () => Authorizer) => LiveAnswer {
  const askIfGiven: Ask = (check, authorizer) =>
    check.string == null ? check : ask(check, authorizer);

  return ({ positional, named }, authorizer) => {
    const given = Object.keys(named).length > 0 ? named : undefined;
    return new LiveAnswer(
      // The named arguments are copied, so that an async rule sees them as they were.
      () =>
        new Check(
          authorizer(),
          positional[0] as string,
          modelIn(positional),
          given && { ...given },
        ),
      askIfGiven,
    );
  };
}
