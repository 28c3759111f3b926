import { hasLostContext } from '../checks/subjects.ts';
import { Cached } from '../ember/cached.ts';
import { LiveAnswer } from '../live/answer.ts';
import { mayKeepAnswers } from '../session/asker.ts';
import { isSameGuard } from './requirements.ts';
import { checkFor, judge } from './verdict.ts';
import type { Check } from '../core/check.ts';
import type { Navigation } from './navigation.ts';
import type { Guard, Pass } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** A guard of the page, and where its answer comes from. One of `@access` never reads that. */
interface PageGuard {
  guard: Guard;
  live: LiveAnswer;
  /** Reads `live`, so that a synchronous rule is not asked at every look. */
  answer: Cached<Check>;
}

/** The guards of the open page, and what they say now. */
export class PageGuards {
  #navigation: Navigation;
  #all: PageGuard[];

  /** `passes` are what the guards said on the way in. Those that `before` had too keep their answers. */
  constructor(navigation: Navigation, passes: Pass[], before?: PageGuards) {
    this.#navigation = navigation;
    this.#all = navigation.pageGuards.map((guard) => {
      const yes = passes.findLast((pass) => isSameGuard(guard, pass))?.check;
      const old = before && before.#find(guard);
      const last = old?.live.last;
      // The yes on the way in replaces an older no, or an answer that was for someone else.
      const isReplaced =
        yes && !(last?.allowed && mayKeepAnswers(last.askedBy, yes.askedBy!));
      return old && !isReplaced ? old : this.#follow(guard, yes);
    });
    before?.abandon(this);
  }

  /** Whether `guard` has let the user onto this page, about this very model and in this workspace. */
  hasLetIn(guard: Guard): boolean {
    const one = this.#find(guard);
    return !!one && !hasLostContext(one.live.last);
  }

  /** The first no, or else `'pending'` if a guard has yet to answer. Tracked. */
  verdict(countsFailures: boolean): Denial | 'pending' | undefined {
    let verdict: 'pending' | undefined;
    // Each is read up to the first no, so that async ones are all asked at once.
    for (const one of this.#all) {
      const denial = this.#denialOf(one);
      if (denial === 'pending') verdict = denial;
      else if (denial && (countsFailures || !denial.isFailure)) return denial;
    }
    return verdict;
  }

  /** Asks a guard anew, because its no may have been about an edit that has now ended. */
  askAgain(guard: Guard): void {
    const one = this.#find(guard);
    if (!one) return;
    one.live.expire();
    one.answer = new Cached(() => one.live.check);
  }

  /** Stops waiting for answers, but for those that `next` has taken over. */
  abandon(next?: PageGuards): void {
    for (const one of this.#all)
      if (!next || !next.#all.includes(one)) one.live.abandon();
  }

  #find(guard: Guard): PageGuard | undefined {
    return this.#all.find((one) => isSameGuard(one.guard, guard));
  }

  #follow(guard: Guard, yes: Check | undefined): PageGuard {
    const live = new LiveAnswer(
      () => checkFor(this.#navigation.authorizer, guard, true),
      (check, authorizer) => authorizer.answer(check),
      yes,
    );
    return { guard, live, answer: new Cached(() => live.check) };
  }

  #denialOf({
    guard,
    live,
    answer,
  }: PageGuard): Denial | 'pending' | undefined {
    // A guard with `live: false` is watched only until its first yes, in case no hook has asked it.
    if (guard.requirement.live === false && live.last?.allowed) return;

    const asker = this.#navigation.identity.askerOrFailure;
    const denial = judge(guard, asker, () => answer.value) as
      Denial | undefined;
    if (asker.status === 'failed') return denial;
    if (live.isAsking) return 'pending';
    // A rule that throws at once says no. One that rejects may only have lost its server.
    return denial && { ...denial, isFailure: live.hasRejected };
  }
}
