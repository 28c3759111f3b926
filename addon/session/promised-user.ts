import { ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { holdTests } from '../ember/waiter.ts';
import type { CurrentUser } from '../core/types.ts';
import type { Loading } from './loading.ts';

/** A promise of a user, as tracked state. */
export class PromisedUser implements Loading {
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
