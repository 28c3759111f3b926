import { isDestroying, registerDestructor } from '@ember/destroyable';
import { Check } from '../core/check.ts';
import { fail } from '../core/errors.ts';
import { isRuleName } from '../core/strings.ts';
import { onPageLeft } from '../ember/controller.ts';
import { DEV } from '../ember/dev.ts';
import { ownerOf } from '../ember/owner.ts';
import { LiveAnswer } from '../live/answer.ts';
import { authorizerIn } from '../checks/lookup.ts';
import { classicReader } from './classic-reader.ts';
import type { Attributes } from '../core/types.ts';

/** Ember's classic accessors, which must come back through the view. */
const ACCESSOR = /^(constructor|[gs]et(Properties)?)$/;

/** An ability about whatever `read` gives, whose rules read as booleans. */
export function viewOf(
  holder: object,
  name: string,
  read: () => [model: unknown, attributes?: Attributes],
): object {
  const authorizer = authorizerIn(ownerOf(holder));
  const readForClassic = classicReader();
  const rules = new Map<string, { inputs: unknown[]; live: LiveAnswer }>();

  if (!isDestroying(holder)) {
    const forget = () => {
      rules.forEach(({ live }) => live.abandon());
      rules.clear();
    };
    registerDestructor(holder, forget);
    onPageLeft(holder, forget);
  }

  function questionFor(rule: string): Check {
    const propertyName = rule.charAt(3).toLowerCase() + rule.slice(4);
    const check = new Check(authorizer(), `${propertyName} ${name}`, ...read());
    return Object.assign(check, {
      ability: name,
      propertyName,
      exactRule: rule,
    });
  }

  function readInputs(): unknown[] {
    const [model, attributes] = read();
    return [model, ...Object.entries(attributes ?? {}).flat()];
  }

  function readRule(rule: string): boolean {
    const inputs = readInputs();
    const known = rules.get(rule);
    const live =
      known?.live ??
      new LiveAnswer(
        () => questionFor(rule),
        (check, authorizer) => authorizer.answer(check),
      );

    // A getter may build a new value on each read, and then only tracked state tells of a change.
    const isReplaced = (input: unknown, i: number) =>
      !Object.is(input, known!.inputs[i]) && Object.is(input, readInputs()[i]);
    if (known?.inputs.length !== inputs.length || inputs.some(isReplaced)) {
      live.noteChange();
    }
    rules.set(rule, { inputs, live });
    return live.check.allowed;
  }

  function readMember(key: string): unknown {
    const path = authorizer();
    const ability = path.run(() => path.service.abilityFor(name, ...read()));
    const member: unknown = Reflect.get(ability, key);
    return typeof member === 'function' && !ACCESSOR.test(key)
      ? member.bind(ability)
      : member;
  }

  return new Proxy(
    {},
    {
      get(_, key, view: object): unknown {
        if (typeof key === 'symbol') return undefined;

        return readForClassic(view, key, () =>
          isRuleName(key) ? readRule(key) : readMember(key),
        );
      },
      set: (_, key) =>
        fail(
          `"${String(key)}" cannot be set on ability('${name}')${DEV ? ", as each check has its own instance. Pass it in the attributes, ability()'s third argument" : ''}.`,
        ),
    },
  );
}
