import { get } from '@ember/object';
import { ignore, isThenable } from '../core/async.ts';
import { Cached } from '../ember/cached.ts';
import { unproxy } from '../ember/read.ts';
import { track } from '../ember/track.ts';
import { trackUser } from './promised-user.ts';
import type { CurrentUser } from '../core/types.ts';
import type { Cell } from '../ember/cell.ts';
import type { Loading } from './promised-user.ts';

/** The property in which an app keeps a user, or a promise of one. */
export class UserProperty {
  #read: () => unknown;
  #login: () => unknown;
  #classicTags: Cached<void>;
  #promises = new WeakMap<object, Cell<Loading>>();
  #kept: { login: unknown; promise: Cached<unknown> } | undefined;

  /** `read` uses `keys` of `holder`, and may do so without `get()`. */
  constructor(
    holder: object,
    keys: string[],
    read: () => unknown,
    login: () => unknown,
  ) {
    this.#read = () => {
      track(this.#classicTags, 'value');
      return unproxy(read());
    };
    this.#login = login;

    // Only `get()` tracks what `set()` changes. The value itself is read afresh, in case it changed
    // where nothing tracks.
    this.#classicTags = new Cached(() => {
      for (const key of keys) {
        const value: unknown = get(holder, key);
        discard(value);
        // A signed-out session's `currentUser` getter may throw.
        if (!value && value !== undefined) return;
      }
    });
  }

  get user(): CurrentUser | null {
    const value = this.#value();
    return (isThenable(value) ? this.#track(value).user : value) || null;
  }

  get loading(): Loading | undefined {
    const value = this.#value();
    return isThenable(value) ? this.#track(value) : undefined;
  }

  #value(): unknown {
    if (!this.#kept) {
      const value = this.#read();
      if (!isThenable(value) || this.#promises.has(value)) return value;

      const again = this.#read();
      if (again === value) return value;
      [value, again].forEach(discard);
    }

    // A getter that makes a new promise on each read would never be seen to settle, so it is read
    // once for each state of the session.
    const login = this.#login();
    if (!this.#kept || this.#kept.login !== login) {
      this.#kept = { login, promise: new Cached(this.#read) };
    }
    return this.#kept.promise.value;
  }

  #track(promise: PromiseLike<unknown>): Loading {
    if (!this.#promises.has(promise)) {
      this.#promises.set(promise, trackUser(promise));
    }
    return this.#promises.get(promise)!.value;
  }
}

function discard(value: unknown): void {
  if (isThenable(value)) value.then(ignore, ignore);
}
