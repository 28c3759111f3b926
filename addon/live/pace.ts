/** The least milliseconds of quiet before each asking in a row. A rule that gets past the end sets itself off. */
const PAUSES = [0, 0, 0, 10, 40, 150];

/** News of the user counts for less and goes on for longer: a rule seldom causes it. */
const NEWS = { weight: 0.5, limit: PAUSES.length + 3 };

/**
 * How soon one answer is asked again, while each asking is followed by a change. That looks the
 * same whether the rule makes the changes or someone else does, until the asking pauses. Changes
 * from outside then go on or stop by themselves, so they never get to the end of `PAUSES`.
 */
export class Pace {
  #count = 0;
  #askedAt = 0;
  #pause = 0;
  #pausedAt: number | undefined;

  /** The milliseconds of quiet to wait for after a change. Nothing, if the rule is to blame for it. */
  pauseAfter(isNews: boolean): number | undefined {
    const now = Date.now();
    // They keep coming with nothing asked, and the answer must not wait for their end.
    if (now > (this.#pausedAt ?? now) + 3 * this.#pause) this.#count = 0;

    const count = this.#count;
    if (count >= (isNews ? NEWS.limit : PAUSES.length)) return undefined;
    const least = PAUSES[Math.floor(count)] ?? PAUSES.at(-1)!;
    if (!least || (isNews && count < PAUSES.length)) return 0;

    if (this.#pausedAt === undefined) {
      this.#pausedAt = now;
      // Longer than the gap between changes, whatever their rhythm.
      this.#pause = Math.max(this.#pause, least + 2 * (now - this.#askedAt));
    }
    return this.#pause;
  }

  asked(isNews: boolean): void {
    this.#count += isNews ? NEWS.weight : 1;
    this.#askedAt = Date.now();
    this.#pausedAt = undefined;
  }
}
