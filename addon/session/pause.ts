// While `<SignInAgain>` keeps a page whose session has ended, the last user stays and all else waits.

import { Cell } from '../ember/cell.ts';

/** Something that can hide the page until its owner is back. */
export interface Keeper {
  /** Called as the user goes. Tells whether to keep the page. */
  keepPage(): boolean;
}

interface Paused<State> {
  /** What the app goes on seeing. */
  state: State;
  keeper: Keeper;
  /** The calls of `handleInvalidation` and `handleAuthentication` that are held back. */
  calls: (() => void)[];
  over: Promise<void>;
  end: () => void;
}

export class Pause<State> {
  readonly keepers = new Set<Keeper>();
  #current = new Cell<Paused<State> | undefined>(undefined);

  /** Tracked. */
  get current(): Paused<State> | undefined {
    return this.#current.value;
  }

  /** Begins, if there is a page to keep. */
  offer(state: State): void {
    const keeper = [...this.keepers].find((one) => one.keepPage());
    if (!keeper) return;

    let end!: () => void;
    const over = new Promise<void>((resolve) => (end = resolve));
    this.#current.value = { state, keeper, calls: [], over, end };
  }

  /** Gives the calls that were held back. */
  end(): (() => void)[] {
    const { current } = this;
    if (current) this.#current.value = undefined;
    current?.end();
    return current?.calls ?? [];
  }
}
