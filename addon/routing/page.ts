import { hasLostContext } from '../core/subjects.ts';
import { Cached } from '../ember/cached.ts';
import { readField } from '../ember/read.ts';
import { LiveAnswer } from '../live/answer.ts';
import { isSameModel } from '../live/question.ts';
import { isSame } from './requirements.ts';
import { accessDenial, checkFor, needsUser, ruleDenial } from './verdict.ts';
import type Route from '@ember/routing/route';
import type { Check } from '../core/check.ts';
import type { Navigation } from './navigation.ts';
import type { Guard, Pass } from './requirements.ts';
import type { Denial } from './verdict.ts';

/** A guard that stands over a page. One with a live rule has an answer. */
interface Standing {
  guard: Guard;
  /** What a rule that is not live said on the way in. */
  yes?: Check;
  live?: LiveAnswer;
  answer?: Cached<Check>;
  /** Whether it has said no while its model had an unsaved edit. */
  isHeld?: boolean;
}

/** The guards of one page, and what they say now. */
export class Page {
  #navigation: Navigation;
  #standing: Standing[];

  /** `passes` are what the guards said on the way in. Those that `before` had too keep their answers. */
  constructor(navigation: Navigation, passes: Pass[] = [], before?: Page) {
    const old = before ? before.#standing : [];
    this.#navigation = navigation;
    this.#standing = navigation.guardsFor(navigation.page).map((guard) => {
      const yes = passes.findLast((pass) => isSame(guard, pass))?.check;
      const same = old.find((standing) => isSameGuard(guard, standing.guard));
      if (!same) return this.#stand(guard, yes);
      if (!same.live) return { guard, yes: yes ?? same.yes };

      const { last } = same.live;
      const lastYes = last?.allowed ? last : undefined;
      if (same.guard.model !== guard.model)
        return this.#stand(
          guard,
          yes ?? lastYes?.copy({ allowed: true, root: undefined }),
        );

      // What was asked for the person before, or has said no, is outdone by the yes on the way in.
      const isOutdone = yes && lastYes?.askedBy?.person !== yes.askedBy!.person;
      return isOutdone ? this.#stand(guard, yes) : same;
    });
    before?.abandon(this);
  }

  /** The routes that are for one person. */
  get personal(): Route[] {
    return this.#standing
      .filter(({ guard }) => needsUser(guard))
      .map(({ guard }) => guard.route!);
  }

  /** The first guard's no, or `'pending'` if one before it has yet to answer. Tracked. */
  verdict(isOwners: boolean): Denial | 'pending' | undefined {
    let verdict: Denial | 'pending' | undefined;
    // Each is read up to the first no, so that they are all asked at once.
    for (const standing of this.#standing) {
      const own = this.#verdictOf(standing, isOwners);
      verdict ??= own;
      if (own && own !== 'pending') break;
    }
    return verdict;
  }

  /** Whether `guard` stands over this page, and has not said no. */
  allows(guard: Guard): boolean {
    const standing = this.#find(guard);
    const verdict = standing && this.#verdictOf(standing, true);
    return verdict === 'pending'
      ? !!standing!.answer?.value.allowed
      : !!standing && !verdict && !hasLostContext(standing.yes);
  }

  /** Whether an unsaved edit keeps `guard` from moving anyone off this page. */
  isHeldFrom(guard: Guard): boolean {
    return isDirty(guard) && this.#find(guard)?.guard.model === guard.model;
  }

  /** Stops waiting for answers, but for those that `next` has taken over. */
  abandon(next?: Page): void {
    const kept = next ? next.#standing : [];
    for (const standing of this.#standing)
      if (!kept.includes(standing)) standing.live?.abandon();
  }

  #find(guard: Guard): Standing | undefined {
    return this.#standing.find((standing) =>
      isSameGuard(guard, standing.guard),
    );
  }

  #stand(guard: Guard, yes: Check | undefined): Standing {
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

  #verdictOf(
    standing: Standing,
    isOwners: boolean,
  ): Denial | 'pending' | undefined {
    const { guard, live } = standing;
    const asker = this.#navigation.identity.askerOrFailure;
    if (asker.status === 'failed' && needsUser(guard))
      return { guard, error: asker.error, isFailure: true };
    if (guard.requirement.access) return accessDenial(guard, asker);
    if (!live) return undefined;

    if (standing.isHeld && !(isOwners && isDirty(guard))) {
      standing.isHeld = false;
      standing.answer = new Cached(() => live.check);
      live.expire();
    }
    const answer = standing.answer!.value;
    if (answer.pending ?? answer.isRefreshing) return 'pending';

    // It was entered with no hook, so this was its one check.
    if (answer.allowed && guard.requirement.live === false)
      Object.assign(standing, { yes: answer, live: undefined });
    standing.isHeld ||= !answer.allowed && isOwners && isDirty(guard);
    return standing.isHeld ? undefined : ruleDenial(guard, answer);
  }
}

/** The model of `a` may be that of `b`, loaded again. */
function isSameGuard(a: Guard, b: Guard): boolean {
  return (
    a.route === b.route &&
    a.requirement === b.requirement &&
    isSameModel(b.model, a.model)
  );
}

function isDirty({ model }: Guard): boolean {
  return ['hasDirtyAttributes', 'isDirty'].some(
    (key) => readField(model, key) === true,
  );
}
