import { ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { holdTests } from '../ember/waiter.ts';
import type { CurrentUser } from '../core/types.ts';

/** A user who may still be on the way. */
export interface Loading {
  /** `null` once it is known that there is no such user. */
  readonly user?: CurrentUser | null;
  readonly isLoading?: boolean;
  /** Set if the last try failed. */
  readonly failure?: { error: unknown };
  /** Waits for the user, and rejects if that fails. Returns nothing if there is no need to wait. */
  wait(mayRetry: boolean): Promise<void> | undefined;
}

/** A promise of a user, as tracked state. */
export function trackUser(promise: PromiseLike<unknown>): Cell<Loading> {
  const wait = () => done;
  const state = new Cell<Loading>({ isLoading: true, wait });
  const done: Promise<void> = Promise.resolve(promise).then(
    (user) => {
      state.value = { user: asUser(user), wait: () => undefined };
    },
    (error: unknown) => {
      state.value = { failure: { error }, wait };
      throw error;
    },
  );
  void done.catch(ignore).then(holdTests());
  return state;
}

/** `undefined` says nothing of the user, as in an app with only claims. Other falsy values say no. */
export function asUser(loaded: unknown): CurrentUser | null | undefined {
  return loaded === undefined ? undefined : loaded || null;
}
