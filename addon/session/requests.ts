import { sleep } from '../ember/waiter.ts';

/** Requests that overlap, or where each starts as soon as the last has ended. */
export interface Burst {
  /** How many have ended. */
  ended: number;
}

/**
 * Tells whether any of a group of requests is under way. A request counts until the task after its
 * end, because what it changed is only noticed at the next render.
 */
export class Requests {
  /** Set while one is under way. */
  burst: Burst | undefined;
  #open = 0;

  /** Gives the function that ends this request. Call it once. */
  begin(): () => void {
    const burst = (this.burst ??= { ended: 0 });
    this.#open++;

    return () => {
      const ended = ++burst.ended;
      if (--this.#open > 0) return;
      void sleep().then(() => {
        if (this.#open === 0 && burst.ended === ended) this.burst = undefined;
      });
    };
  }
}
