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
import { isSameQuestion, pin, pinLike } from './question.ts';
import type { Check } from '../core/check.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { SessionAsker } from '../session/asker.ts';
import type { Ask } from './development.ts';

/** One run of an async rule, with the user and the state that `#follow` last saw. */
interface Run {
  check: Check;
  /** The question as it was put. It is kept because `can-visit` adds to `check` as it runs. */
  original: Check;
  /** Gives a new object whenever tracked state that the rule read has changed. */
  ruleState: Cached<object>;
  seenRuleState: object | undefined;
  seenAsker: SessionAsker;
  /** True until the task after its reply. */
  isRunning: boolean;
  endedAt?: number;
  /** Set if a newer run replaced this one after a pause. Its reply can then take a yes away, but not give one. */
  wasReplacedAfterPause?: boolean;
}

interface KeptAcrossStates {
  /** An answer that may stand while the same person asks the same question again. */
  last?: Check;
  /** Whether anything but a token refresh or a reload of the user has had the rule asked again. Then a failure denies. */
  isDoubted?: boolean;
}

type State = KeptAcrossStates &
  (
    | { tag: 'due'; run?: Run }
    | { tag: 'asking' | 'answered'; run: Run; shown: Check }
    | { tag: 'failed'; run: Run; shown: Check; retries: object }
  );

type AsyncState = Exclude<State, { tag: 'due' }>;

const NEW: State = { tag: 'due' };

/** A token that comes within so many milliseconds of a rule's reply may have come with that reply. */
const ECHO = 1000;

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
  /** Runs the rule, and remembers what it read. It serves for as long as each read follows a change. */
  #call: Cached<Check> | undefined;
  /** Who `#call` is to ask for, if that is known. */
  #asker: SessionAsker | undefined;
  /** The question that `#call` has just put. */
  #asked: Check | undefined;
  /** What the last read gave. */
  #shown: Check | undefined;

  /** `yes` is what a guard said as its route was entered. */
  constructor(question: () => Check, ask: Ask, yes?: Check) {
    this.question = question;
    this.#ask = DEV ? withWrites(ask, !!yes) : ask;
    this.#state = yes ? { tag: 'due', last: pin(yes) } : NEW;
  }

  /** The answer to show now. Tracked. */
  get check(): Check {
    const before = this.#shown;
    // With no session, rules would say no, and take away the form that is being kept.
    if (before && (before.context as Authorizer).identity.isPaused) {
      if (this.#state.tag === 'asking') this.#becomeDue();
      return before;
    }

    if (this.#state.tag !== 'due') this.#follow(this.#state);
    const state = this.#state;
    let check = state.tag === 'due' ? this.#askNow(state) : state.shown;
    // If the user has changed during a pause, the answer is old.
    if (this.#pace?.pausedFor === 'user' && !check.pending)
      check = refreshing(check);

    track(this.#signal, 'value');
    if (DEV) show(this, check);
    return (this.#shown = check);
  }

  /** Whether an async rule is running, and no newer answer has come. */
  get isAsking(): boolean {
    const state = this.#state;
    return state.tag === 'asking' && state.shown !== state.last;
  }

  /** Whether the last run was async, and rejected. */
  get hasRejected(): boolean {
    return this.#state.tag === 'failed';
  }

  /** The last answer, as far as anyone has read it. */
  get last(): Check | undefined {
    return this.#state.last;
  }

  /** For a model or attribute that has been replaced. It counts as a change of the rule's state. */
  noteChange(): void {
    const { run } = this.#state;
    if (run) run.seenRuleState = undefined;
  }

  /** Makes the next read ask again. If that fails, the check says no. */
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
    const { tag, run } = this.#state;
    if (tag === 'asking' && next.tag !== 'asking') {
      if (next.tag === 'due') run.check.root!.isDropped = true;
      this.#endWait!();
      this.#endWait = undefined;
    }
    this.#state = next;
  }

  #becomeDue(isDoubted = !!this.#state.isDoubted): void {
    const { last, run } = this.#state;
    this.#pace?.endPause();
    this.#become({ tag: 'due', last, run, isDoubted });
  }

  /** For a change that no read has caused. */
  #wakeReaders(): void {
    this.#signal!.value = this.#state;
  }

  #dropPace(): void {
    this.#pace?.endPause();
    this.#pace = undefined;
  }

  #askNow(state: State & { tag: 'due' }): Check {
    let asked;
    try {
      asked = this.#askTracked(state.run);
    } catch (error) {
      const check = this.#asked;
      this.#become(NEW);
      // An error thrown from here would stop Ember's renderer, with the old page still showing.
      if (!check || (DEV && isForDeveloper(check, error))) throw error;
      track((check.context as Authorizer).triggers, 'retries');
      return failed(check, error);
    }
    if (asked.pending) return this.#await(pin(asked), pin(this.#asked!), state);

    const { identity } = asked.context as Authorizer;
    if (!asked.isLenient || identity.isSessionCreated)
      asked.askedBy ??= identity.askerOrFailure;
    this.#become({ tag: 'due', last: pin(asked) });
    return asked;
  }

  #askTracked(lastRun: Run | undefined): Check {
    // Read outside the call, so that saving a locale in the session does not run an async rule again.
    const authorizer = lastRun?.check.context as Authorizer | undefined;
    const asker = authorizer?.identity.askerOrFailure;
    this.#asker = asker?.status === 'failed' ? undefined : asker;

    this.#asked = undefined;
    const answer = this.#call?.value;
    if (this.#asked) return answer!;
    // Nothing tracked has changed, so it did not run. But the rule may read more than that.
    this.#call = new Cached(() => this.#askRule());
    return this.#call.value;
  }

  #askRule(): Check {
    const check = (this.#asked = this.question());
    check.root = check;
    check.askedBy = this.#asker;
    return this.#ask(check, check.context as Authorizer);
  }

  #await(check: Check, original: Check, state: State & { tag: 'due' }): Check {
    const { identity, triggers } = check.context as Authorizer;
    const asker = (check.askedBy = identity.askerOrFailure);
    const ruleState = changesTo(this.#call!);
    const run: Run = {
      ...{ check, original, ruleState, isRunning: true },
      ...{ seenRuleState: ruleState.value, seenAsker: asker },
    };

    const earlier = state.last?.askedBy;
    const mayKeepLast =
      mayKeepAnswers(earlier, asker) &&
      isSameQuestion(state.last!, check) &&
      !hasOtherSubject(state.last!, check) &&
      // A classic ability finds its own user, so what looks like a guest may be anybody.
      !(check.isLenient && asker.status !== 'known');
    const last = mayKeepLast ? state.last : undefined;
    // If the last answer was synchronous, nothing has noted why the rule runs again.
    const isDoubted =
      state.isDoubted ??
      (!!last?.root && !isRoutine(earlier!, asker, identity));

    const shown = last ? refreshing(last) : check;
    this.#become({ tag: 'asking', run, shown, last, isDoubted });
    this.#signal ??= new Cell(this.#state);

    const releaseTests = holdTests();
    const endRepeat = this.#pace?.isRepeating && triggers.beginRepeat();
    this.#endWait = () => {
      releaseTests();
      if (endRepeat) endRepeat();
    };

    const finishRun = (next: () => State) => {
      run.endedAt = Date.now();
      // What the rule changes as it ends is only noticed at the next render.
      void triggers.nextTask().then(() => (run.isRunning = false));
      if (this.#state.tag !== 'asking' || this.#state.run !== run) return;
      if (identity.isPaused) this.#becomeDue();
      else this.#become(next());
      this.#wakeReaders();
    };
    // A change that is waiting for a pause to end has put this reply in doubt too.
    const isStillDoubted = () =>
      !!this.#pace?.pausedFor && this.#state.isDoubted;
    check.pending!.then(
      (shown) => {
        const answer = Object.assign(pinLike(shown, check), { askedBy: asker });
        finishRun(() => {
          const isDoubted = isStillDoubted();
          return { tag: 'answered', run, shown, last: answer, isDoubted };
        });
        if (run.wasReplacedAfterPause && !answer.allowed)
          this.#takeLateNo(answer, last);
      },
      (error: unknown) => {
        finishRun(() => {
          const kept = this.#state.isDoubted ? undefined : this.#state.last;
          const shown = kept
            ? kept.copy({ allowed: kept.allowed, error })
            : failed(check, error);
          const { retries } = triggers;
          return { tag: 'failed', run, shown, last: kept, retries };
        });
        if (run.wasReplacedAfterPause && isDoubted && !check.isEnforced)
          this.#takeLateNo(pinLike(check.copy({ error }), check), last);
      },
    );
    return shown;
  }

  /**
   * Lets a run that was replaced deny, unless a newer answer has come first. Without this, a slow rule
   * whose state keeps changing would never answer, and its old yes would show for ever.
   */
  #takeLateNo(no: Check, lastAtStart: Check | undefined): void {
    const state = this.#state;
    if (state.tag !== 'asking' || !lastAtStart || state.last !== lastAtStart)
      return;
    this.#become({ ...state, shown: no, last: no });
    this.#wakeReaders();
  }

  /** Looks at all that an async answer rests on, and decides whether and when to ask again. */
  #follow(state: AsyncState): void {
    const { run } = state;
    const { identity, triggers } = run.check.context as Authorizer;
    const { seenAsker: lastAsker, seenRuleState } = run;
    const asker = (run.seenAsker = identity.askerOrFailure);
    run.seenRuleState = run.ruleState.value;

    if (!mayKeepAnswers(lastAsker, asker) || hasLostContext(run.check)) {
      this.#dropPace();
      return this.#become({ tag: 'due', run });
    }

    const hasStateChanged = run.seenRuleState !== seenRuleState;
    const hasUserChanged = asker.changes !== lastAsker.changes;
    const isRetry =
      state.tag === 'failed' && state.retries !== triggers.retries;
    if (!hasUserChanged && !hasStateChanged && !isRetry) return;

    const isDoubted =
      !!state.isDoubted ||
      ((hasUserChanged || hasStateChanged) &&
        !isRoutine(lastAsker, asker, identity));
    // A rule that reads the session sees each token as a change, and its own request may bring the next.
    const isEcho =
      asker.claims !== lastAsker.claims &&
      !hasUserChanged &&
      Date.now() - run.endedAt! < ECHO;
    const cause = hasUserChanged ? 'user' : 'state';
    if (isRetry || !isSameQuestion(run.original, pin(this.question())))
      this.#dropPace();
    else if (!this.#paceFor(run).shouldAskNow(cause, run, isEcho))
      return this.#become({ ...state, isDoubted });

    this.#becomeDue(isDoubted);
  }

  #paceFor({ check }: Run): Pace {
    return (this.#pace ??= new Pace(
      (check.context as Authorizer).triggers,
      () => {
        this.#state.run!.wasReplacedAfterPause = true;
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

/** Whether a token refresh or a reload of the user is what happened between two askers. A reload may edit the user in place. */
function isRoutine(
  last: SessionAsker,
  next: SessionAsker,
  { isLoading }: Authorizer['identity'],
): boolean {
  return (
    last.refreshes === next.refreshes &&
    (last.changes !== next.changes || last.claims !== next.claims || isLoading)
  );
}

/** The same answer, whose decision says that the rule is being asked again. */
function refreshing(check: Check): Check {
  return check.copy({
    allowed: check.allowed,
    toDecision: (asker) => ({ ...check.toDecision(asker), isRefreshing: true }),
  });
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
