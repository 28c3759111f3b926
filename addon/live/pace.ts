// When one async answer is asked again.
//
// A rule that changes tracked state which it reads would be asked for ever. While the rule runs, its
// own change looks like anybody else's. So when something has changed during several runs in a row,
// the answer waits until the rule has ended and nothing has changed for a while. Changes from outside
// usually go on during that pause, or stop for good. If every pause is quiet and every run is not, we
// assume that the rule causes the changes, and give up asking.

import { sleep } from '../ember/waiter.ts';
import { TICK } from '../checks/pause-clock.ts';
import type { Triggers } from '../checks/triggers.ts';

/** What has changed: tracked `state` that the rule read, or the `user` (a token refresh, a reload or `refresh()`). */
export type Cause = 'state' | 'user';

interface Run {
  isRunning: boolean;
}

/** The milliseconds of quiet to wait for, by the number of runs in a row during which something changed. */
const PAUSES = [0, 0, 0, 20, 60, 240, 500];
/** The longest wait in milliseconds, first for the run to end and then for quiet. After that the rule is asked anyway. */
const LONGEST_WAIT = 1000;

type State =
  | { tag: 'not pausing' }
  | { tag: 'pausing'; cause: Cause; quietFor: number }
  | { tag: 'given up' };

export class Pace {
  #state: State = { tag: 'not pausing' };
  /** For each cause, the number of runs in a row during which it has changed. */
  #runs = { state: 0, user: 0 };
  #triggers: Triggers;
  #askAgain: () => void;
  #giveUp: () => void;

  constructor(triggers: Triggers, askAgain: () => void, giveUp: () => void) {
    this.#triggers = triggers;
    this.#askAgain = askAgain;
    this.#giveUp = giveUp;
  }

  /** Whether the rule is being asked because of a change during its last run. */
  get isRepeating(): boolean {
    return this.#runs.state + this.#runs.user > 0;
  }

  /** During a pause: what has changed, and is yet to be asked about. */
  get pausedFor(): Cause | undefined {
    return this.#state.tag === 'pausing' ? this.#state.cause : undefined;
  }

  /**
   * Call it for each change. If it says no, `askAgain` or `giveUp` may be called later. `isEcho` says that
   * the last run may have caused the change, though it has ended.
   */
  shouldAskNow(cause: Cause, run: Run, isEcho: boolean): boolean {
    const state = this.#state;
    const runs = this.#runs;

    if (!run.isRunning && !isEcho) {
      // Two rules may set each other off, so a change during another answer's repeat may come from a
      // rule too. Then the count goes on.
      const mayComeFromARule =
        state.tag !== 'not pausing' && this.#triggers.repeats > 0;
      if (!mayComeFromARule) runs.state = runs.user = 0;
      if (!mayComeFromARule || state.tag === 'given up') return true;
    }

    // A change of the user does not wait for a pause that a change of state began.
    const joinsPause =
      state.tag === 'pausing' && (cause === 'state' || state.cause === cause);
    if (joinsPause) {
      state.quietFor = 0;
      return false;
    }

    if (PAUSES[runs[cause]] === 0) {
      runs[cause]++;
      return true;
    }
    void this.#pause(cause, run);
    return false;
  }

  /** Call it whenever the rule is about to be asked, and when the answer is no longer needed. */
  endPause(): void {
    this.#state = { tag: 'not pausing' };
  }

  async #pause(cause: Cause, run: Run): Promise<void> {
    const pause = { tag: 'pausing' as const, cause, quietFor: 0 };
    const isLast = this.#runs[cause] >= PAUSES.length;
    const length = PAUSES[this.#runs[cause]] ?? PAUSES.at(-1)!;
    const isOver = () => this.#state !== pause;
    this.#state = pause;

    for (let ms = 0; ms < LONGEST_WAIT && run.isRunning; ms += TICK) {
      await sleep(TICK);
      if (isOver()) return;
    }
    let ms = 0;
    while (ms < LONGEST_WAIT && !run.isRunning && pause.quietFor < length) {
      ms = await this.#triggers.pauseClock.tick(ms);
      if (isOver()) return;
      // We give up if the longest pauses are quiet, so their quiet must be real. While another rule is being asked again and again,
      // we cannot tell its changes from those that come from outside, so that time does not count as quiet.
      const isOtherRuleRepeating =
        length === PAUSES.at(-1) && this.#triggers.repeats > 0;
      pause.quietFor = isOtherRuleRepeating ? 0 : pause.quietFor + TICK;
    }

    const wasQuiet = pause.quietFor >= length;
    if (wasQuiet && isLast) {
      this.#state = { tag: 'given up' };
      return this.#giveUp();
    }
    // Without a quiet moment before it, the next run proves nothing about the rule.
    if (wasQuiet) this.#runs[cause]++;
    this.#askAgain();
  }
}
