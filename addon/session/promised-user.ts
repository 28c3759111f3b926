import { ignore, isThenable } from '../core/async.ts';
import { Cached } from '../core/cached.ts';
import { Cell } from '../core/cell.ts';
import { holdTests } from '../core/waiter.ts';
import type { CurrentUser } from '../core/types.ts';
import type { Loading } from './loading.ts';

/** A promise of a user, as tracked state. */
class PromisedUser implements Loading {
  #user = new Cell<CurrentUser | null>(null);
  #ending = new Cell<{ failure?: { error: unknown } } | undefined>(undefined);
  #done: Promise<void>;

  constructor(promise: PromiseLike<unknown>) {
    this.#done = Promise.resolve(promise).then(
      (user) => {
        this.#user.value = user || null;
        this.#ending.value = {};
      },
      (error: unknown) => {
        this.#ending.value = { failure: { error } };
        throw error;
      },
    );
    void this.#done.catch(ignore).then(holdTests());
  }

  get user(): CurrentUser | null {
    return this.#user.value;
  }

  get isLoading(): boolean {
    return !this.#ending.value;
  }

  get failure(): { error: unknown } | undefined {
    return this.#ending.value?.failure;
  }

  wait(): Promise<void> | undefined {
    return this.isLoading || this.failure ? this.#done : undefined;
  }
}

/** A property that holds a user, or a promise of one. */
export class UserSlot {
  #read: () => unknown;
  #followSession: () => void;
  #promises = new WeakMap<object, PromisedUser>();
  #steady: Cached<unknown> | undefined;

  constructor(read: () => unknown, followSession: () => void) {
    this.#read = read;
    this.#followSession = followSession;
  }

  get user(): CurrentUser | null {
    const value = this.#value();
    return isThenable(value) ? this.#track(value).user : value || null;
  }

  get loading(): Loading | undefined {
    const value = this.#value();
    return isThenable(value) ? this.#track(value) : undefined;
  }

  #value(): unknown {
    if (this.#steady) return this.#steady.value;

    const value = this.#read();
    if (!isThenable(value) || this.#promises.has(value)) return value;

    const again = this.#read();
    if (again === value) return value;

    // A getter that makes a new promise on each read would never be seen to settle, so it is read
    // once for each state of the session.
    for (const spare of [value, again]) Promise.resolve(spare).catch(ignore);
    this.#steady = new Cached(() => (this.#followSession(), this.#read()));
    return this.#steady.value;
  }

  #track(promise: PromiseLike<unknown>): PromisedUser {
    let tracked = this.#promises.get(promise);
    if (!tracked)
      this.#promises.set(promise, (tracked = new PromisedUser(promise)));
    return tracked;
  }
}
