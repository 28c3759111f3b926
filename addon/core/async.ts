export type MaybePromise<T> = T | PromiseLike<T>;

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return (
    ((typeof value === 'object' && value !== null) ||
      typeof value === 'function') &&
    typeof (value as PromiseLike<unknown>).then === 'function'
  );
}

/**
 * `await` that stays synchronous for a plain value. A route hook that returns a promise for no
 * reason makes the router swap the page for a loading substate.
 */
export function andThen<T, U>(
  value: MaybePromise<T>,
  next: (value: T) => MaybePromise<U>,
): MaybePromise<U> {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value);
}

/** `Promise.all` that stays synchronous if no item is a promise. */
export function all<T>(items: MaybePromise<T>[]): MaybePromise<T[]> {
  return items.some(isThenable) ? Promise.all(items) : (items as T[]);
}

/** `try`/`catch` for work that may or may not be async. */
export function attempt<T>(
  work: () => MaybePromise<T>,
  recover: (error: unknown) => T,
): MaybePromise<T> {
  try {
    const value = work();
    return isThenable(value) ? Promise.resolve(value).catch(recover) : value;
  } catch (error) {
    return recover(error);
  }
}

export function ignore(): void {}
