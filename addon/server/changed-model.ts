import { fail } from '../core/errors.ts';
import type { Attributes } from '../core/types.ts';

/**
 * A read-only view of a model as a write would leave it. It adds to `readKeys` each changed key that
 * is read from it.
 */
export function changedModel(
  model: object,
  changes: Attributes,
  readKeys: Set<string>,
): object {
  const isChanged = (key: PropertyKey) => Object.hasOwn(changes, key);
  const refuse = () => fail('grantsOf() must not change its place.');

  /** A getter or method may work from a changed key, so it gets the view. One with private fields cannot use that. */
  function withView(run: (receiver: object) => unknown): unknown {
    try {
      return run(view);
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      return run(model);
    }
  }

  function read(key: string | symbol): unknown {
    if (typeof key === 'string' && isChanged(key)) {
      readKeys.add(key);
      return changes[key];
    }
    const member = withView((receiver) => Reflect.get(model, key, receiver));
    if (typeof member !== 'function' || key === 'constructor') return member;

    return (...args: unknown[]) =>
      // The records of Sequelize, Mongoose and others are also read as `record.get('orgId')`.
      key === 'get' && isChanged(args[0] as string)
        ? read(args[0] as string)
        : withView((receiver) => member.apply(receiver, args));
  }

  // The target is not the model, because a proxy may not differ from a frozen target.
  const view: object = new Proxy(
    {},
    {
      get: (_, key) => read(key),
      has: (_, key) => isChanged(key) || key in model,
      ownKeys: () => [
        ...new Set([...Reflect.ownKeys(model), ...Object.keys(changes)]),
      ],
      getOwnPropertyDescriptor: (_, key) =>
        isChanged(key) || Object.hasOwn(model, key)
          ? { get: () => read(key), enumerable: true, configurable: true }
          : undefined,
      getPrototypeOf: () => Reflect.getPrototypeOf(model),
      set: refuse,
      defineProperty: refuse,
      deleteProperty: refuse,
    },
  );
  return view;
}
