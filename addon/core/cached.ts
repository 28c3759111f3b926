import { createCache, getValue } from '@glimmer/tracking/primitives/cache';

/**
 * A value that is worked out again when tracked state that it read has changed. Ember's own cache
 * gives the old value on the read after one that threw, and that could be an old yes.
 */
export class Cached<T> {
  #cache: ReturnType<typeof createCache<T | undefined>>;
  #failure: { error: unknown } | undefined;

  constructor(compute: () => T) {
    this.#cache = createCache(() => {
      this.#failure = undefined;
      try {
        return compute();
      } catch (error) {
        this.#failure = { error };
        return undefined;
      }
    });
  }

  get value(): T {
    const value = getValue(this.#cache);
    if (this.#failure) throw this.#failure.error;
    return value as T;
  }
}
