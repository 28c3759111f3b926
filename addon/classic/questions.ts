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
      const index = list.findIndex((known) => isSame(known.args, args, 3));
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

/** A subclass may build equal arguments anew in each run, which must not start the question again. */
function isSame(a: unknown, b: unknown, depth: number): boolean {
  if (Object.is(a, b)) return true;
  if (
    depth === 0 ||
    !isLiteral(a) ||
    !isLiteral(b) ||
    a.constructor !== b.constructor
  )
    return false;

  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => key in b && isSame(a[key], b[key], depth - 1))
  );
}

function isLiteral(value: unknown): value is Record<string, unknown> {
  return value?.constructor === Object || value?.constructor === Array;
}
