import { registerDestructor } from '@ember/destroyable';
import { Cell } from '../ember/cell.ts';
import { sleep } from '../ember/waiter.ts';
import { attemptOf } from './attempt.ts';
import type Transition from '@ember/routing/transition';

/** A browser does not say when a trip has come to nothing, as for a download, so it is given this long. */
const TEN_SECONDS = 10_000;

/**
 * Knows whether the browser is on its way to another page. At a sign-out, an app may leave for its
 * provider's logout page. If we then entered a login route that leaves for the provider too, that
 * would cancel the logout, and the provider would sign the user back in.
 */
export class Unloading {
  #isUnderWay = new Cell(false);
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Tracked. */
  get isUnderWay(): boolean {
    return this.#isUnderWay.value;
  }

  /** Listens until `parent` is destroyed. FastBoot has no events. */
  start(parent: object): void {
    const begin = () => this.begin();
    globalThis.addEventListener?.('beforeunload', begin);
    registerDestructor(parent, () => {
      globalThis.removeEventListener?.('beforeunload', begin);
      clearTimeout(this.#timer);
    });
  }

  begin(): void {
    clearTimeout(this.#timer);
    this.#isUnderWay.value = true;
    this.#timer = setTimeout(
      () => (this.#isUnderWay.value = false),
      TEN_SECONDS,
    );
  }

  /**
   * Holds a transition of ours until the next task. By then the app has reacted to the sign-out: its
   * own transition has taken over, or it has sent the browser elsewhere, and ours is aborted.
   */
  giveWay(transition: Transition): void {
    attemptOf(transition).waitsFor = sleep().then(() => {
      if (this.isUnderWay) transition.abort();
    });
  }
}
