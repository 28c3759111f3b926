import { isDestroying, registerDestructor } from '@ember/destroyable';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { holdTests } from '../ember/waiter.ts';
import { watch } from '../ember/watch.ts';
import { areSame } from './requirements.ts';
import { askInTurn, askTogether, orFailure } from './verdict.ts';
import type { Navigation } from './navigation.ts';
import type { Guard } from './requirements.ts';
import type { Denial, Verdict } from './verdict.ts';

/** One asking of the page's guards. */
interface Round {
  guards: Guard[];
  /** Missing if the rules cannot be tracked, and so have not run yet. */
  tracked?: { verdict: Verdict; isCurrent(): boolean };
}

/** After so many rounds in a row whose state changed before they had an answer, the rule is to blame. */
const MOST_RESTARTS = 25;

/** Asks the guards of the current page again whenever their answer may have changed. */
export class PageWatcher {
  #navigation: Navigation;
  #isPaused: Cell<boolean>;
  #report: (denial: Denial | undefined) => unknown;
  #guards = new Cell<Guard[]>([]);
  #release: (() => void) | undefined;
  #restarts = 0;
  /** Whether the page has had no answer here since it was entered. */
  #isNew = false;
  /** Whether an answer came during a transition, which may or may not end on another page. */
  #isOwed = false;

  constructor(
    navigation: Navigation,
    isPaused: Cell<boolean>,
    report: (denial: Denial | undefined) => unknown,
  ) {
    this.#navigation = navigation;
    this.#isPaused = isPaused;
    this.#report = report;

    navigation.onRest(() => {
      const guards = navigation.guardsFor(navigation.page);
      const isNew = !areSame(guards, this.#guards.value);
      if (isNew) [this.#isNew, this.#restarts] = [true, 0];
      if (isNew || this.#isOwed) this.#guards.value = guards;
      this.#isOwed = false;
    });

    // The router service goes down with the app.
    const { router } = navigation;
    registerDestructor(router, () => this.#release?.());
    watch(
      router,
      () => this.#start(),
      (round) => void this.#finish(round),
    );
  }

  /** Runs with tracking. Nothing, while it is too early to tell. */
  #start(): Round | undefined {
    const navigation = this.#navigation;
    if (isDestroying(navigation.host) || this.#isPaused.value) return undefined;

    const { authorizer, identity } = navigation;
    const guards = this.#guards.value;
    // A rule may read the user after an `await`, where nothing tracks it.
    void identity.facts;
    if (identity.isLoading) return undefined;
    if (this.#restarts >= MOST_RESTARTS) return { guards };

    const { failure } = identity;
    let hasRun = false;
    const once = new Cached<[Verdict] | undefined>(() => {
      if (hasRun) return undefined;
      hasRun = true;
      return [
        guards[0] && failure && !identity.user
          ? { guard: guards[0], error: failure.error, isFailure: true }
          : askTogether(authorizer, guards, true),
      ];
    });
    return {
      guards,
      tracked: { verdict: once.value![0], isCurrent: () => !!once.value },
    };
  }

  async #finish(round: Round | undefined): Promise<void> {
    this.#release?.();
    this.#release = undefined;
    if (!round) return;

    const release = (this.#release = holdTests());
    const { host, identity, internals } = this.#navigation;
    const isLatest = () => this.#release === release && !isDestroying(host);
    const { tracked } = round;

    try {
      // The first restart is the time to find out whether the rule caused it.
      const mustAsk = !tracked || this.#restarts++ === 1;
      let denial = await (mustAsk ? this.#askAgain(round) : tracked.verdict);

      // One `if`: webpack 5.114's minifier merges two of them here into a syntax error.
      if (
        denial &&
        !mustAsk &&
        isLatest() &&
        !identity.isUnknown &&
        // Only the app knows whether its user is missing or still on the way.
        (identity.hasOwnReady || (DEV && this.#mayBeAssertion(denial)))
      ) {
        denial = await this.#askAgain(round);
      }
      // Another round is about to start.
      if (!isLatest() || tracked?.isCurrent() === false) return;

      if (tracked) this.#restarts = 0;
      this.#isNew = false;
      if (internals.activeTransition) this.#isOwed = true;
      else await this.#report(denial);
    } finally {
      release();
    }
  }

  /**
   * Asks with no tracking. If that changes what the tracked round read, the rule writes what it
   * reads, as with `this.inFlight++`, and tracking it would never end.
   */
  #askAgain({ guards, tracked }: Round): Verdict {
    const { authorizer, identity } = this.#navigation;

    if (DEV && !tracked) {
      authorizer.reporter.log(
        'warn',
        `a rule that guards "${guards.at(-1)?.route?.fullRouteName}" changes tracked state that it reads. So it is asked again only when the user changes, or on can.refresh(). To have it follow other state too, make that change after an await.`,
      );
    }
    return (
      guards[0] &&
      orFailure(guards[0], () =>
        identity.whenKnown(() => {
          const wasCurrent = tracked?.isCurrent();
          const verdict = askInTurn(authorizer, guards);
          if (wasCurrent && !tracked!.isCurrent())
            this.#restarts = MOST_RESTARTS;
          return verdict;
        }),
      )
    );
  }

  /** In development, Ember throws at such a write, and the rule may have caught that and said no. */
  #mayBeAssertion({ error }: Denial): boolean {
    return (
      this.#isNew ||
      (error instanceof Error && error.message.includes('same computation'))
    );
  }
}
