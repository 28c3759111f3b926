import { describe } from '../core/errors.ts';
import { hasLostContext, hasOtherSubject } from '../core/subjects.ts';
import { Cached } from '../ember/cached.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { track } from '../ember/track.ts';
import { holdTests, sleep } from '../ember/waiter.ts';
import { changesTo } from '../ember/watch.ts';
import { isForDeveloper, show, warnOfLoop, withWrites } from './development.ts';
import { Pace } from './pace.ts';
import { isSameQuestion, pin } from './question.ts';
import type { Check } from '../core/check.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { SessionAsker } from '../session/asker.ts';
import type { Ask } from './development.ts';

/** One asking of an async rule, and how things stood when it was last looked at. */
interface Round {
  check: Check;
  /** Before the rule ran. `can-visit` adds to its question. */
  given: Check;
  changes: Cached<object>;
  change: object;
  asker: SessionAsker;
}

interface Carried {
  /** An answer that may stand while the same person asks the same question again. */
  last?: Check;
  /** Whether `refresh()`, or state that the rule read, has put `last` in doubt. Then a failure denies. */
  isDoubted?: boolean;
  /** The spell of requests in which a renewed token has had the rule asked again. */
  renewedIn?: object;
}

type State = Carried &
  (
    | { tag: 'due'; round?: Round; isRepeat?: boolean }
    | { tag: 'asking' | 'pausing' | 'answered'; round: Round; shown: Check }
    | { tag: 'failed'; round: Round; shown: Check; retries: object }
  );

const NEW: State = { tag: 'due' };

type Busy = Exclude<State, { tag: 'due' }>;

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
  /** What ends with the current state. */
  #ends: (() => void)[] | undefined;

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
    const check = state.tag === 'due' ? this.#askNow(state) : state.shown;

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
    const { last, round } = this.#state;
    this.#become({ tag: 'due', last, round, isDoubted: true });
  }

  /** For when nothing reads the answer any more. */
  abandon(): void {
    if (this.#ends) this.#wake(this.#state, () => this.expire());
    if (DEV) show(this);
  }

  /** The one place where the state changes. */
  #become(next: State, ends?: (() => void)[]): void {
    const { tag, round } = this.#state;
    if (tag === 'asking' && (next.tag === 'due' || next.tag === 'pausing'))
      round.check.root!.isDropped = true;
    this.#ends?.forEach((end) => end());
    this.#ends = ends;
    this.#state = next;
  }

  /** For a change that no read has caused. A late one, meant for an earlier state, is dropped. */
  #wake(expected: State, change: () => void): void {
    if (this.#state !== expected) return;
    change();
    this.#signal!.value = this.#state;
  }

  #askNow(state: State & { tag: 'due' }): Check {
    let check!: Check;
    const run = new Cached(() => {
      check = this.question();
      check.root = check;
      // The asker is followed apart from the rule's own state, so that a write to the session which
      // is no news asks nothing.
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
    const changes = changesTo(run);
    const round = {
      check,
      given,
      changes,
      change: changes.value,
      asker,
    };

    const earlier = state.last?.askedBy as SessionAsker | undefined;
    const isSteady =
      earlier?.person === asker.person &&
      isSameQuestion(state.last!, check) &&
      !hasOtherSubject(state.last!, check) &&
      // A classic ability finds its own user, so what looks like a guest may be anybody.
      !(check.isLenient && asker.status !== 'known');
    const last = isSteady ? state.last : undefined;
    // After a synchronous answer to an earlier read, only the asker tells why there is another.
    const isDoubted =
      state.isDoubted ??
      (!!last?.root &&
        (earlier!.writes === asker.writes ||
          earlier!.refreshes !== asker.refreshes));

    const shown = last ? keep(last, { isRefreshing: true }) : check;
    const { renewedIn } = state;
    const asking: State = {
      tag: 'asking',
      ...{ round, shown, last, isDoubted, renewedIn },
    };
    // A reply that comes too late to be used may still renew the token.
    const endWork = identity.work.begin();
    check.pending!.then(endWork, endWork);
    const ends = [holdTests()];
    if (state.isRepeat) ends.push(triggers.repeats.begin());
    this.#signal ??= new Cell(asking);
    this.#become(asking, ends);

    const land = (next: () => State) =>
      this.#wake(asking, () => this.#become(next()));
    check.pending!.then(
      (shown) =>
        land(() => {
          const last = Object.assign(shown, {
            askedBy: asker,
            pinned: check.pinned,
          });
          return { tag: 'answered', round, shown, last, renewedIn };
        }),
      (error: unknown) =>
        land(() => {
          const kept = isDoubted ? undefined : last;
          const shown = kept ? keep(kept, { error }) : failed(check, error);
          const { retries } = triggers;
          return {
            tag: 'failed',
            round,
            shown,
            last: kept,
            retries,
            renewedIn,
          };
        }),
    );
    return shown;
  }

  /** Looks at all that an async answer rests on, and decides whether and when to ask again. */
  #follow(state: Busy): void {
    const { tag, round } = state;
    const { identity, triggers } = round.check.context as Authorizer;
    const { asker: before, change } = round;
    const asker = (round.asker = identity.askerOrFailure);
    const isChanged = change !== (round.change = round.changes.value);
    const isNews = asker.facts !== before.facts;
    const isRetry = tag === 'failed' && state.retries !== triggers.retries;

    if (asker.person !== before.person || hasLostContext(round.check))
      return this.#become({ tag: 'due', round });
    if (!isChanged && !isNews && !isRetry) return;

    const due: State = {
      tag: 'due',
      round,
      last: state.last,
      renewedIn: state.renewedIn,
      isDoubted:
        !!state.isDoubted ||
        asker.refreshes !== before.refreshes ||
        // A reload may change the user's record in place, some time before it ends.
        (isChanged && asker.writes === before.writes && !identity.isLoading),
    };
    if (isRetry || !isSameQuestion(round.given, pin(this.question())))
      return this.#become(due);

    // The rule may only have read the session. One more asking covers state that changed with it.
    if (!isNews && asker.renewals !== before.renewals) {
      const { spell } = identity.work;
      if (!spell || spell === due.renewedIn) return;
      due.renewedIn = spell;
    }

    const end = triggers.repeats.begin();
    const paces = triggers.repeats.spell as Map<object, Pace>;
    const pace = paces.get(this) ?? new Pace();
    paces.set(this, pace);
    const pause = pace.pauseAfter(isNews);
    if (pause === undefined) {
      if (DEV) warnOfLoop(round.check);
      return end();
    }

    const ask = () => {
      pace.asked(isNews);
      this.#become({ ...due, isRepeat: true });
      end();
    };
    if (!pause) return ask();

    const shown = due.last
      ? keep(due.last, { isRefreshing: true })
      : round.check;
    const pausing: State = { ...due, tag: 'pausing', round, shown };
    this.#become(pausing, [end]);
    void sleep(pause).then(() => this.#wake(pausing, ask));
  }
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
