import { registerDestructor } from '@ember/destroyable';
import { attempt, ignore } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { ownerOf, hostOf } from '../ember/owner.ts';
import { sleep } from '../ember/waiter.ts';
import { PauseClock } from './pause-clock.ts';
import type Transition from '@ember/routing/transition';
import type { SessionIdentity } from '../session/identity.ts';

/** The events that make one app's live answers ask again, such as coming online, and the timers that they share. */
export class Triggers {
  /** How many rules are running again because of a change during their last run. */
  repeats = 0;
  readonly pauseClock = new PauseClock();
  #nextTask: Promise<void> | undefined;
  #service: object;
  #identity: SessionIdentity;
  #retries: Cell<object> | undefined;

  constructor(service: object, identity: SessionIdentity) {
    this.#service = service;
    this.#identity = identity;

    this.#listen('online', () => {
      this.#retry();
      this.#retryUser();
    });
  }

  /** Tracked: a new object whenever what has failed deserves another try. */
  get retries(): object {
    if (!this.#retries) {
      this.#retries = new Cell({});
      hostOf(ownerOf(this.#service))
        .lookup('service:router')
        ?.on('routeDidChange', ({ isAborted }: Transition) => {
          if (!isAborted) this.#retry();
        });
    }
    return this.#retries.value;
  }

  /** Resolves in a later task. A list may have thousands of answers, so they share one timer. */
  nextTask(): Promise<void> {
    return (this.#nextTask ??= sleep().then(
      () => (this.#nextTask = undefined),
    ));
  }

  /** Gives the function that ends this repeat. It counts until the next task, when its changes have been noticed. */
  beginRepeat(): () => void {
    this.repeats++;
    return () => void this.nextTask().then(() => this.repeats--);
  }

  refresh(): void {
    this.#identity.refresh();
    this.#retryUser();
  }

  #retry(): void {
    if (this.#retries) this.#retries.value = {};
  }

  #retryUser(): void {
    const identity = this.#identity;
    void attempt(
      () => (identity.isSessionCreated ? identity.wait(true) : undefined),
      ignore,
    );
  }

  #listen(type: string, listener: () => void): void {
    // FastBoot has no events.
    globalThis.addEventListener?.(type, listener, true);
    registerDestructor(this.#service, () =>
      globalThis.removeEventListener?.(type, listener, true),
    );
  }
}
