import { describe } from '../core/errors.ts';
import { hasLostContext, hasOtherSubject } from '../core/subjects.ts';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { track } from '../ember/track.ts';
import { holdTests } from '../ember/waiter.ts';
import { changesTo } from '../ember/watch.ts';
import { mayKeepAnswers } from '../session/asker.ts';
import { isForDeveloper, show, warnOfLoop, withWrites } from './development.ts';
import { Pace } from './pace.ts';
import { isSameQuestion, pin } from './question.ts';
import type { Check } from '../core/check.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { SessionAsker } from '../session/asker.ts';
import type { Ask } from './development.ts';
import type { Cause, Run } from './pace.ts';

/** One run of an async rule, and how things stood when it was last looked at. */
interface Round extends Run {
  check: Check;
  /** The check as it was before the rule ran. `can-visit` adds to its question. */
  given: Check;
  /** Gives a new object whenever tracked state that the rule read has changed. */
  ruleState: Cached<object>;
  seenRuleState: object;
  seenAsker: SessionAsker;
  /** Set if the rule was asked again because this run took too long. */
  isOverdue?: boolean;
}

interface Carried {
  /** An answer that may stand while the same person asks the same question again. */
  last?: Check;
  /** Whether `refresh()`, or state that the rule read, has put `last` in doubt. Then a failure denies. */
  isDoubted?: boolean;
}

type State = Carried &
  (
    | { tag: 'due'; round?: Round }
    | { tag: 'asking' | 'answered'; round: Round; shown: Check }
    | { tag: 'failed'; round: Round; shown: Check; retries: object }
  );

type AsyncState = Exclude<State, { tag: 'due' }>;

const NEW: State = { tag: 'due' };

/**
 * An answer that stays fresh for as long as something reads it: a helper, `@ability`, a row of a list
 * or a page's guard. A synchronous rule is simply asked at each read.
 */
export class LiveAnswer {
  /** Reads what is being asked. */
  question: () => Check;
  #ask: Ask;
  #state: State;
  /** Wakes readers. `#state` cannot be tracked itself, because a read may change it. */
  #signal: Cell<State> | undefined;
  /** Set while an async rule is being waited for. It tells tests, and other answers, that the wait is over. */
  #endWait: (() => void) | undefined;
  #pace: Pace | undefined;

  /** `yes` is what the rule has just said to someone who waited for it. */
  constructor(question: () => Check, ask: Ask, yes?: Check) {
    this.question = question;
    this.#ask = DEV ? withWrites(ask, !!yes) : ask;
    this.#state = yes ? { tag: 'due', last: pin(yes) } : NEW;
  }

  /** The answer to show now. Tracked. */
  get check(): Check {
    if (this.#state.tag !== 'due') this.#follow(this.#state);
    const state = this.#state;
    let check = state.tag === 'due' ? this.#askNow(state) : state.shown;
    // An answer from before a change of the user must not pass for a fresh one.
    if (this.#pace?.pausedFor === 'user' && !check.pending)
      check = keep(check, { isRefreshing: true });

    track(this.#signal, 'value');
    if (DEV) show(this, check);
    return check;
  }

  /** The last answer, as far as anyone has read it. */
  get last(): Check | undefined {
    return this.#state.last;
  }

  /** Makes the next read ask again. */
  expire(): void {
    this.#becomeDue(true);
  }

  /** For when nothing reads the answer any more. */
  abandon(): void {
    if (this.#endWait || this.#pace?.pausedFor) {
      this.#dropPace();
      this.expire();
      this.#wakeReaders();
    }
    if (DEV) show(this);
  }

  /** The one place where the state changes. */
  #become(next: State): void {
    const { tag, round } = this.#state;
    if (tag === 'asking' && next.tag !== 'asking') {
      if (next.tag === 'due') round.check.root!.isDropped = true;
      this.#endWait!();
      this.#endWait = undefined;
    }
    this.#state = next;
  }

  #becomeDue(isDoubted = !!this.#state.isDoubted): void {
    const { last, round } = this.#state;
    this.#pace?.stop();
    this.#become({ tag: 'due', last, round, isDoubted });
  }

  /** For a change that no read has caused. */
  #wakeReaders(): void {
    this.#signal!.value = this.#state;
  }

  #dropPace(): void {
    this.#pace?.stop();
    this.#pace = undefined;
  }

  #askNow(state: State & { tag: 'due' }): Check {
    let check!: Check;
    const run = new Cached(() => {
      check = this.question();
      check.root = check;
      // The asker is followed apart from the rule's own state, so that a write to the session which
      // changes nothing, such as a locale, asks nothing.
      check.askedBy = asker;
      if (DEV) check.isLive = !check.isEnforced;
      return this.#ask(check, check.context as Authorizer);
    });
    const before = state.round?.check.context as Authorizer | undefined;
    let asker = before?.identity.askerOrFailure;
    if (asker?.status === 'failed') asker = undefined;

    let asked;
    try {
      asked = run.value;
    } catch (error) {
      this.#become(NEW);
      // An error thrown from here would stop Ember's renderer, with the old page still showing.
      if (!check || (DEV && isForDeveloper(check, error))) throw error;
      track((check.context as Authorizer).triggers, 'retries');
      return failed(check, error);
    }
    if (asked.pending) return this.#await(pin(asked), pin(check), run, state);

    const { identity } = asked.context as Authorizer;
    if (!asked.isLenient || identity.isAwake)
      asked.askedBy ??= identity.askerOrFailure;
    this.#become({ tag: 'due', last: pin(asked) });
    return asked;
  }

  #await(
    check: Check,
    given: Check,
    run: Cached<Check>,
    state: State & { tag: 'due' },
  ): Check {
    const { identity, triggers } = check.context as Authorizer;
    const asker = (check.askedBy = identity.askerOrFailure);
    const ruleState = changesTo(run);
    const round: Round = {
      ...{ check, given, ruleState, isRunning: true },
      ...{ seenRuleState: ruleState.value, seenAsker: asker },
    };

    const earlier = state.last?.askedBy as SessionAsker | undefined;
    const isSteady =
      mayKeepAnswers(earlier, asker) &&
      isSameQuestion(state.last!, check) &&
      !hasOtherSubject(state.last!, check) &&
      // A classic ability finds its own user, so what looks like a guest may be anybody.
      !(check.isLenient && asker.status !== 'known');
    const last = isSteady ? state.last : undefined;
    // If the last answer was synchronous, nothing noted why the rule runs again. Unless the session
    // has been written to, it must be that the rule's own state has changed.
    const isDoubted =
      state.isDoubted ??
      (!!last?.root &&
        (earlier!.writes === asker.writes ||
          earlier!.refreshes !== asker.refreshes));

    const shown = last ? keep(last, { isRefreshing: true }) : check;
    this.#become({ tag: 'asking', round, shown, last, isDoubted });
    this.#signal ??= new Cell(this.#state);

    const releaseTests = holdTests();
    const endRepeat = this.#pace?.isRepeating && triggers.repeats.begin();
    this.#endWait = () => {
      releaseTests();
      if (endRepeat) endRepeat();
    };

    // A reply that comes too late to be used may still bring a new token.
    const endRequest = identity.requests.begin();
    const land = (next: () => State) => {
      endRequest();
      // What the rule changes as it ends is only noticed at the next render.
      void triggers.nextTask().then(() => (round.isRunning = false));
      if (this.#state.tag !== 'asking' || this.#state.round !== round) return;
      this.#become(next());
      this.#wakeReaders();
    };
    // A change that is waiting for a pause to end has put this reply in doubt too.
    const isStillDoubted = () =>
      !!this.#pace?.pausedFor && this.#state.isDoubted;
    check.pending!.then(
      (shown) => {
        const answer = Object.assign(shown, {
          askedBy: asker,
          pinned: check.pinned,
        });
        land(() => {
          const isDoubted = isStillDoubted();
          return { tag: 'answered', round, shown, last: answer, isDoubted };
        });
        if (round.isOverdue && !answer.allowed) this.#takeLateNo(answer, last);
      },
      (error: unknown) =>
        land(() => {
          const kept = this.#state.isDoubted ? undefined : this.#state.last;
          const shown = kept ? keep(kept, { error }) : failed(check, error);
          const { retries } = triggers;
          return { tag: 'failed', round, shown, last: kept, retries };
        }),
    );
    return shown;
  }

  /**
   * While state keeps changing, each run of a slow rule is replaced before it answers. Its no still
   * counts, unless something has replaced the answer that was showing when that run began.
   */
  #takeLateNo(no: Check, lastThen: Check | undefined): void {
    const state = this.#state;
    if (state.tag !== 'asking' || !lastThen || state.last !== lastThen) return;
    this.#become({ ...state, shown: no, last: no });
    this.#wakeReaders();
  }

  /** Looks at all that an async answer rests on, and decides whether and when to ask again. */
  #follow(state: AsyncState): void {
    const { round } = state;
    const { identity, triggers } = round.check.context as Authorizer;
    const { seenAsker: before, seenRuleState } = round;
    const asker = (round.seenAsker = identity.askerOrFailure);
    round.seenRuleState = round.ruleState.value;

    if (!mayKeepAnswers(before, asker) || hasLostContext(round.check)) {
      this.#dropPace();
      return this.#become({ tag: 'due', round });
    }

    const hasStateChanged = round.seenRuleState !== seenRuleState;
    const cause = causeOf(before, asker, hasStateChanged);
    const isRetry =
      state.tag === 'failed' && state.retries !== triggers.retries;
    if (!cause && !isRetry) return;

    const isDoubted =
      !!state.isDoubted ||
      asker.refreshes !== before.refreshes ||
      // A reload may change the user's record in place, some time before it ends.
      (hasStateChanged &&
        asker.writes === before.writes &&
        !identity.isLoading);
    const isSame = isSameQuestion(round.given, pin(this.question()));
    if (isRetry || !isSame) this.#dropPace();
    else if (!this.#paceFor(round).onChange(cause!, round))
      return this.#become({ ...state, isDoubted });

    this.#becomeDue(isDoubted);
  }

  #paceFor({ check }: Round): Pace {
    return (this.#pace ??= new Pace(
      (check.context as Authorizer).triggers,
      () => {
        this.#state.round!.isOverdue = true;
        this.#becomeDue();
        this.#wakeReaders();
      },
      () => {
        // The last reply stands, so a failure after a later token refresh must not deny.
        this.#become({ ...this.#state, isDoubted: false });
        this.#wakeReaders();
        if (DEV) warnOfLoop(check);
      },
    ));
  }
}

function causeOf(
  before: SessionAsker,
  asker: SessionAsker,
  hasStateChanged: boolean,
): Cause | undefined {
  if (asker.changes !== before.changes) return 'user';
  if (!hasStateChanged) return undefined;
  // A rule that reads the token sees another tab's rotating token as a change. Asking would bring a
  // new token, which that tab would see, and so on.
  const isOtherTabsToken =
    asker.login !== before.login && asker.login?.isFromOtherTab;
  return isOtherTabsToken ? undefined : 'state';
}

function keep(check: Check, changes: Partial<Check>): Check {
  return check.copy({ allowed: check.allowed, ...changes });
}

function failed(check: Check, error: unknown): Check {
  if (!check.isEnforced) {
    check.context.reporter.log(
      'error',
      `${describe(check.string)} is denied, because its rule failed.`,
      error,
    );
  }
  return check.copy({ error });
}
