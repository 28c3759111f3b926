import { isSame } from '../core/same.ts';
import type { LiveAnswer } from '../live/answer.ts';

interface Question {
  args: unknown[];
  live: LiveAnswer;
}

/**
 * The questions of a class-based helper, kept from one run of `compute` to the next. A subclass may
 * ask several in a run, and may replace `compute`, so runs are told apart by a microtask.
 */
export class Questions {
  #current: Question[] = [];
  #previous: Question[] = [];
  #isRunning = false;

  /** The check for these arguments. A subclass may build equal ones anew in each run. */
  find(args: unknown[], create: () => LiveAnswer): LiveAnswer {
    this.#startRun();

    const matches = (known: Question) => isSame(known.args, args, 3);
    const index = this.#previous.findIndex(matches);
    const known = this.#current.find(matches);
    if (known) return known.live;

    const live =
      index < 0 ? create() : this.#previous.splice(index, 1)[0]!.live;
    this.#current.push({ args, live });
    return live;
  }

  get all(): LiveAnswer[] {
    return [...this.#previous, ...this.#current].map(({ live }) => live);
  }

  /** Drops the last run's questions, unless this one asks them too. */
  #startRun(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    this.#previous = this.#current.splice(0);

    void Promise.resolve().then(() => {
      this.#isRunning = false;
      for (const { live } of this.#previous.splice(0)) live.abandon();
    });
  }
}
