import { createCache, getValue } from '@glimmer/tracking/primitives/cache';

/** A value that is worked out again when tracked state that it read has changed. */
export class Cached<T> {
  #compute: () => T;
  #cache: ReturnType<typeof createCache<T>>;

  constructor(compute: () => T) {
    this.#compute = compute;
    this.#cache = createCache(compute);
  }

  get value(): T {
    try {
      return getValue(this.#cache) as T;
    } catch (error) {
      // Ember's cache would give the old value on the next read, and that could be an old yes.
      this.#cache = createCache(this.#compute);
      throw error;
    }
  }
}
