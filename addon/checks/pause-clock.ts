import { sleep } from '../ember/waiter.ts';

/** The milliseconds between two ticks. */
export const TICK = 20;

/**
 * The clock by which all answers of one app pause, so that their pauses end in the same task. With a
 * timer each, rules that change the same state would take turns, and none would ever find it quiet.
 */
export class PauseClock {
  #next: Promise<number> | undefined;

  /**
   * Resolves at the next tick, with the milliseconds for which the clock has been running. Pass what
   * it gave you last, or 0 at first. Only the first caller's value counts, so a later caller takes
   * over its time. The clock stops when nobody is waiting for it.
   */
  tick(elapsed: number): Promise<number> {
    return (this.#next ??= sleep(TICK).then(() => {
      this.#next = undefined;
      return elapsed + TICK;
    }));
  }
}
