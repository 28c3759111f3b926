// When one async answer is asked again.
//
// A rule that changes tracked state which it reads would be asked for ever. While the rule runs, its
// own change looks like anybody else's. So when several runs in a row have met a change, the answer
// waits until the rule has ended and nothing has changed for a while. Changes from outside either go
// on during that pause or stop for good. Only a rule that sets itself off gets through every pause.

import { sleep } from '../ember/waiter.ts';
import { TICK } from './pause-clock.ts';
import type { Triggers } from '../service/triggers.ts';

/** What has changed: tracked `state` that the rule read, or the `user` (a token refresh, a reload or `refresh()`). */
export type Cause = 'state' | 'user';

/** One run of a rule. */
export interface Run {
  isRunning: boolean;
}

/** The milliseconds of quiet before the rule is asked again, by how many runs in a row have met a change. */
const PAUSES = [0, 0, 0, 20, 60, 240, 500];
/** After this wait the rule is asked anyway, whether it hangs or the changes never stop. */
const LONGEST_WAIT = 1000;

type State =
  | { tag: 'following' }
  | { tag: 'pausing'; cause: Cause; quietFor: number }
  | { tag: 'given up' };

export class Pace {
  #state: State = { tag: 'following' };
  /** How many runs in a row have met a change, for each cause. */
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

  /** Whether to ask again at once for a change. If not, `askAgain` or `giveUp` may be called later. */
  onChange(cause: Cause, run: Run): boolean {
    const state = this.#state;
    const runs = this.#runs;

    // Two rules may set each other off. So while this answer is pausing, a change that comes during
    // another answer's repeat does not count as coming from outside.
    const mayBeOwnDoing =
      run.isRunning ||
      (state.tag !== 'following' && !!this.#triggers.repeats.burst);
    if (!mayBeOwnDoing) {
      runs.state = runs.user = 0;
      return this.stop();
    }
    // A change of the user is never put off for a rule that is only suspected of changing state.
    if (
      state.tag === 'pausing' &&
      (cause === 'state' || state.cause === cause)
    ) {
      state.quietFor = 0;
      return false;
    }

    if (PAUSES[runs[cause]] === 0) {
      runs[cause]++;
      return this.stop();
    }
    void this.#pause(cause, run);
    return false;
  }

  /** Ends any pause. */
  stop(): true {
    this.#state = { tag: 'following' };
    return true;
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
      pause.quietFor += TICK;
    }

    const wasQuiet = pause.quietFor >= length;
    if (wasQuiet && isLast) {
      this.#state = { tag: 'given up' };
      return this.#giveUp();
    }
    // Without a quiet moment before it, the next run proves nothing about the rule.
    if (wasQuiet) this.#runs[cause]++;
    this.stop();
    this.#askAgain();
  }
}
