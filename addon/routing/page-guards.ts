import { isSame } from '../core/same.ts';
import { hasLostContext } from '../core/subjects.ts';
import { Cached } from '../ember/cached.ts';
import { LiveAnswer } from '../live/answer.ts';
import { isSameModel } from '../live/question.ts';
import { mayKeepAnswers } from '../session/asker.ts';
import { isSameGuard } from './requirements.ts';
import { accessDenial, checkFor, needsUser, ruleDenial } from './verdict.ts';
import type Route from '@ember/routing/route';
import type { Check } from '../core/check.ts';
import type { Navigation } from './navigation.ts';
import type { Guard, Pass } from './requirements.ts';
import type { Denial } from './verdict.ts';
import type { Standing } from './when-to-ask.ts';

/** A guard of the page, and where its answer comes from. One of `@access` needs neither. */
export interface PageGuard {
  guard: Guard;
  /** What a rule with `live: false` said on the way in. */
  yes?: Check;
  live?: LiveAnswer;
  /** Reads `live`, so that a synchronous rule is not asked at every look. */
  answer?: Cached<Check>;
}

/** What the guards of a page say, taken together. */
export interface PageVerdict {
  /** The first no. With none, it is `'pending'` if a guard has yet to answer. */
  denial?: Denial | 'pending';
  /** The guards that have said no while there was an unsaved edit, and still have that edit. */
  held: PageGuard[];
}

/** The guards of one page, and what they say now. */
export class PageGuards {
  #navigation: Navigation;
  #all: PageGuard[];

  /** `passes` are what the guards said on the way in. Those that `before` had too keep their answers. */
  constructor(navigation: Navigation, passes: Pass[], before?: PageGuards) {
    this.#navigation = navigation;
    this.#all = navigation.guardsFor(navigation.page).map((guard) => {
      const yes = passes.findLast((pass) => isSameGuard(guard, pass))?.check;
      const old = before && before.#find(guard);
      if (!old) return this.#follow(guard, yes);
      if (!old.live) return { guard, yes: yes ?? old.yes };

      const { last } = old.live;
      const lastYes = last?.allowed ? last : undefined;
      if (old.guard.model !== guard.model)
        return this.#follow(
          guard,
          yes ?? lastYes?.copy({ allowed: true, root: undefined }),
        );

      // The yes on the way in replaces an older no, or an answer that was for someone else.
      const isReplaced = yes && !mayKeepAnswers(lastYes?.askedBy, yes.askedBy!);
      return isReplaced ? this.#follow(guard, yes) : old;
    });
    before?.abandon(this);
  }

  /** The routes that are for one person. */
  get personalRoutes(): Route[] {
    return this.#all
      .filter(({ guard }) => needsUser(guard))
      .map(({ guard }) => guard.route!);
  }

  /** Tracked. `held` is from the last verdict. Nobody's edit holds a page that is someone else's. */
  verdict(held: PageGuard[], isForeign = false): PageVerdict {
    const verdict: PageVerdict = { held: [] };
    let isDenied = false;
    // Each is read up to the first no, so that async ones are all asked at once.
    for (const one of this.#all) {
      const wasHeld = held.includes(one);
      const denial: Denial | 'pending' | undefined = isDenied
        ? undefined
        : this.#denialOf(one, wasHeld);
      const mayHold =
        wasHeld || (typeof denial === 'object' && this.#isByRule(one));

      if (mayHold && !isForeign && this.#hasEdit(one)) verdict.held.push(one);
      else {
        verdict.denial = denial ?? verdict.denial;
        isDenied ||= typeof denial === 'object';
      }
    }
    return verdict;
  }

  /** The row of the table in when-to-ask.ts. */
  standingOf(guard: Guard, held: PageGuard[]): Standing {
    if (!guard.route) return 'in a hook';
    const one = this.#find(guard);
    if (!one) {
      const other = this.#all.find((each) =>
        isSameGuard({ ...guard, model: each.guard.model }, each.guard),
      );
      if (!other) return 'new';
      return this.#hasEdit(other) ? 'edited, reloaded' : 'other model';
    }

    const { model } = one.guard;
    if (this.#hasEdit(one))
      return model === guard.model ? 'edited' : 'edited, reloaded';

    const wasHeld = held.includes(one);
    const denial = this.#denialOf(one, wasHeld);
    const isAllowed =
      denial === 'pending'
        ? !wasHeld && one.answer!.value.allowed
        : !denial && !hasLostContext(one.yes);
    if (!isAllowed) return 'denied';

    const live = guard.requirement.live === false ? ', not live' : '';
    const reloaded = isSame(model, guard.model, 3) ? '' : ', reloaded';
    return `allowed${live}${reloaded}`;
  }

  /** Asks a guard anew, because the edit that held it has been saved or dropped. */
  askAgain(one: PageGuard): void {
    const { live } = one;
    if (!live) return;
    live.expire();
    one.answer = new Cached(() => live.check);
  }

  /** A guard with `live: false` that no hook has asked is watched at first. Once it has said yes, this ends that. */
  stopWatchingNotLiveGuards(): void {
    for (const one of this.#all) {
      const yes = one.live?.last;
      if (yes?.allowed && one.guard.requirement.live === false)
        Object.assign(one, { yes, live: undefined });
    }
  }

  /** Stops waiting for answers, but for those that `next` has taken over. */
  abandon(next?: PageGuards): void {
    for (const one of this.#all)
      if (!next || !next.#all.includes(one)) one.live?.abandon();
  }

  /** The model of `guard` may be that of the page's guard, loaded again. */
  #find({ route, requirement, model }: Guard): PageGuard | undefined {
    return this.#all.find(
      ({ guard }) =>
        guard.route === route &&
        guard.requirement === requirement &&
        isSameModel(guard.model, model),
    );
  }

  #follow(guard: Guard, yes: Check | undefined): PageGuard {
    const { string, live: isLive = true } = guard.requirement;
    if (!string || (!isLive && yes)) return { guard, yes };

    const live = new LiveAnswer(
      () =>
        Object.assign(checkFor(this.#navigation.authorizer, guard), {
          isEnforced: true,
        }),
      (check, authorizer) => authorizer.answer(check),
      yes,
    );
    return { guard, live, answer: new Cached(() => live.check) };
  }

  #denialOf(one: PageGuard, wasHeld: boolean): Denial | 'pending' | undefined {
    const { guard, live } = one;
    const asker = this.#navigation.identity.askerOrFailure;
    if (asker.status === 'failed' && needsUser(guard))
      return { guard, error: asker.error, isFailure: true };
    if (guard.requirement.access) return accessDenial(guard, asker);
    if (!live) return undefined;
    // Its no may have been about the unsaved edit, so it counts only once it has been asked again.
    if (wasHeld) return 'pending';

    const answer = one.answer!.value;
    return (answer.pending ?? answer.isRefreshing)
      ? 'pending'
      : ruleDenial(guard, answer);
  }

  /** Whether a guard's denial is its rule's, and not that the user has failed to load. */
  #isByRule({ live }: PageGuard): boolean {
    const { status } = this.#navigation.identity.askerOrFailure;
    return !!live && status !== 'failed';
  }

  #hasEdit({ guard: { requirement, model } }: PageGuard): boolean {
    return !!requirement.string && this.#navigation.hasUnsavedEdit(model);
  }
}
