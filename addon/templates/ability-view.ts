import { isDestroying, registerDestructor } from '@ember/destroyable';
import { fail } from '../core/errors.ts';
import { ownerOf } from '../ember/owner.ts';
import { isRuleName } from '../core/strings.ts';
import { authorizerIn } from '../service/lookup.ts';
import { classicReader } from './classic-reader.ts';
import { LiveCheck } from './live-check.ts';

/** Ember's classic accessors, which must come back through the view. */
const ACCESSOR = /^(constructor|[gs]et(Properties)?)$/;

/** An ability about whatever `readModel` gives, whose rules read as booleans. */
export function viewOf(
  holder: object,
  name: string,
  readModel: () => unknown,
): object {
  const authorizer = authorizerIn(ownerOf(holder));
  const readForClassic = classicReader();
  const asyncChecks = new Map<string, { model: unknown; live: LiveCheck }>();

  if (!isDestroying(holder)) {
    registerDestructor(holder, () =>
      asyncChecks.forEach(({ live }) => live.abandon()),
    );
  }

  function readRule(rule: string): boolean {
    const model = readModel();
    let entry = asyncChecks.get(rule);
    // A getter may build a new model on each read, and then only tracked state tells of a change.
    const isReplaced =
      entry && !Object.is(entry.model, model) && Object.is(model, readModel());
    if (!entry || isReplaced) {
      entry?.live.abandon();
      entry = {
        model,
        live: new LiveCheck(() =>
          authorizer().askRule(rule, name, readModel()),
        ),
      };
    }

    // Only an async answer is kept. Any other may rest on state that nothing tracks.
    asyncChecks.delete(rule);
    if (entry.live.isAsync) asyncChecks.set(rule, entry);
    return entry.live.check.allowed;
  }

  function readMember(key: string): unknown {
    const path = authorizer();
    const ability = path.run(() =>
      path.shared.service.abilityFor(name, readModel()),
    );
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
          `"${String(key)}" cannot be set on ability('${name}'), as each check has its own instance. Pass it to can() as an attribute.`,
        ),
    },
  );
}
