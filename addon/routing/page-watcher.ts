import { isDestroying, registerDestructor } from '@ember/destroyable';
import { isThenable } from '../core/async.ts';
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
  facts: object;
  /** Missing if the rules cannot be tracked, and so have not run yet. */
  tracked?: Tracked;
}

interface Tracked {
  verdict: Verdict;
  /** Whether tracked state that the rules read has changed since. */
  isStale(): boolean;
}

/** After so many rounds in a row whose state changed before they had an answer, the rule is to blame. */
const MOST_RESTARTS = 25;

/**
 * Asks the guards of the current page again whenever their answer may have changed. A rule that
 * writes what it reads, as with `this.inFlight++`, would set itself off for ever. Once it is found
 * out, it is asked without tracking, and only when there are new facts about the user.
 */
export class PageWatcher {
  #navigation: Navigation;
  #isPaused: Cell<boolean>;
  #report: (denial: Denial | undefined) => unknown;
  #guards = new Cell<Guard[]>([]);
  /** Ends the latest round's hold on tests. */
  #release: (() => void) | undefined;
  #restarts = 0;
  /** In development: whether the page has had no answer here since it was entered. */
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
      if (isNew) this.#restarts = 0;
      if (isNew || this.#isOwed) this.#guards.value = guards;
      if (DEV) this.#isNew ||= isNew;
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
    // Tracked here, as a rule may read the user after an `await`, where nothing tracks it.
    const { facts, failure, isLoading, user } = identity;
    if (isLoading) return undefined;
    if (this.#restarts >= MOST_RESTARTS) return { guards, facts };

    const tracked = track(() =>
      guards[0] && failure && !user
        ? { guard: guards[0], error: failure.error, isFailure: true }
        : askTogether(authorizer, guards, true),
    );
    return { guards, facts, tracked };
  }

  async #finish(round: Round | undefined): Promise<void> {
    this.#release?.();
    this.#release = undefined;
    if (!round) return;

    const release = (this.#release = holdTests());
    const navigation = this.#navigation;
    const { host, internals } = navigation;
    const { guards, facts, tracked } = round;
    const isCurrent = () =>
      this.#release === release && !isDestroying(host) && !tracked?.isStale();

    try {
      // The first restart is the time to find out whether the rule caused it.
      const isUntracked = !tracked || this.#restarts++ === 1;
      const verdict = isUntracked ? this.#askUntracked(round) : tracked.verdict;
      let denial = await verdict;

      if (denial && !isUntracked && isCurrent() && this.#doubts(denial)) {
        denial = await this.#askUntracked(round);
      }
      // Another round is about to start.
      if (!isCurrent()) return;

      if (tracked) this.#restarts = 0;
      if (DEV) this.#isNew = false;
      if (!denial && isThenable(verdict)) {
        navigation.held = () =>
          isCurrent() ? guards.map((guard) => ({ ...guard, facts })) : [];
      }

      if (internals.activeTransition) this.#isOwed = true;
      else await this.#report(denial);
    } finally {
      release();
    }
  }

  /** Whether a tracked round's no needs a second asking. */
  #doubts({ error }: Denial): boolean {
    const { identity } = this.#navigation;
    if (identity.isUnknown) return false;

    // Ember throws when a rule writes what it has read, and the rule may catch that and say no.
    if (DEV) {
      const message = error instanceof Error ? error.message : '';
      if (this.#isNew || message.includes('same computation')) return true;
    }
    // Only the app knows whether its user is missing or still on the way.
    return identity.hasOwnReady;
  }

  /** If this makes the tracked round stale, the rule writes what it reads. */
  #askUntracked({ guards, tracked }: Round): Verdict {
    const { authorizer, identity } = this.#navigation;

    if (DEV && !tracked) {
      authorizer.reporter.log(
        'warn',
        `a rule that guards "${guards.at(-1)?.route?.fullRouteName}" changes tracked state that it reads. So it is asked again only when the user changes, or on can.refresh(). To have it follow other state too, make that change after an await.`,
      );
    }
    const ask = () => {
      const wasStale = tracked?.isStale();
      const verdict = askInTurn(authorizer, guards);
      if (!wasStale && tracked?.isStale()) this.#restarts = MOST_RESTARTS;
      return verdict;
    };
    return guards[0] && orFailure(guards[0], () => identity.whenKnown(ask));
  }
}

/** Calls `ask` once. The cache runs its function again only if what that read has changed. */
function track(ask: () => Verdict): Tracked {
  let verdict: Verdict;
  let runs = 0;
  const cache = new Cached(() => {
    if (++runs === 1) verdict = ask();
    return runs > 1;
  });

  void cache.value;
  return { verdict, isStale: () => cache.value };
}
