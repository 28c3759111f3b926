import { get } from '@ember/object';
import { ignore, isThenable } from '../core/async.ts';
import { Cached } from '../ember/cached.ts';
import { PromisedUser } from './promised-user.ts';
import type { CurrentUser } from '../core/types.ts';
import type { Loading } from './loading.ts';

/** Where an object keeps a user, or a promise of one. */
export class UserSlot {
  readonly holder: object;
  #read: () => unknown;
  #followSession: () => void;
  #classicTags: Cached<void>;
  #promises = new WeakMap<object, PromisedUser>();
  #steady: Cached<unknown> | undefined;

  /** `read` uses `keys` of `holder`, and may do so without `get()`. */
  constructor(
    holder: object,
    keys: string[],
    read: () => unknown,
    followSession: () => void,
  ) {
    this.holder = holder;
    this.#read = read;
    this.#followSession = followSession;

    // Only `get()` tracks what `set()` changes, but it would double the cost of a check. So its
    // tracking is kept, and the value is read afresh, in case it changed where nothing tracks.
    this.#classicTags = new Cached(() => {
      for (const key of keys) {
        const value: unknown = get(holder, key);
        discard(value);
        // A signed-out session's `currentUser` getter may throw.
        if (value === false) return;
      }
    });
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

    void this.#classicTags.value;
    const value = this.#read();
    if (!isThenable(value) || this.#promises.has(value)) return value;

    const again = this.#read();
    if (again === value) return value;

    // A getter that makes a new promise on each read would never be seen to settle, so it is read
    // once for each state of the session.
    [value, again].forEach(discard);
    this.#steady = new Cached(() => {
      this.#followSession();
      void this.#classicTags.value;
      return this.#read();
    });
    return this.#steady.value;
  }

  #track(promise: PromiseLike<unknown>): PromisedUser {
    let tracked = this.#promises.get(promise);
    if (!tracked)
      this.#promises.set(promise, (tracked = new PromisedUser(promise)));
    return tracked;
  }
}

function discard(value: unknown): void {
  if (isThenable(value)) value.then(ignore, ignore);
}
