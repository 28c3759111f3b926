import type { LiveCheck } from '../templates/live-check.ts';

interface Question {
  args: unknown[];
  live: LiveCheck;
}

/**
 * The async questions of a class-based helper, kept from one run of `compute` to the next. A subclass
 * may ask several in a run, and may replace `compute`, so runs are told apart by a microtask.
 */
export class Questions {
  #current: Question[] = [];
  #previous: Question[] = [];
  #isRunning = false;

  /** Removes and returns the question with these arguments. */
  take(args: unknown[]): LiveCheck | undefined {
    this.#startRun();

    for (const list of [this.#previous, this.#current]) {
      const index = list.findIndex(
        (known) =>
          known.args.length === args.length &&
          known.args.every((arg, i) => Object.is(arg, args[i])),
      );
      if (index >= 0) return list.splice(index, 1)[0]!.live;
    }
    return undefined;
  }

  keep(args: unknown[], live: LiveCheck): void {
    this.#startRun();
    this.#current.push({ args, live });
  }

  clear(): void {
    abandon(this.#previous);
    abandon(this.#current);
  }

  #startRun(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    this.#previous = this.#current.splice(0);

    void Promise.resolve().then(() => {
      this.#isRunning = false;
      abandon(this.#previous);
    });
  }
}

function abandon(questions: Question[]): void {
  for (const { live } of questions.splice(0)) live.abandon();
}
