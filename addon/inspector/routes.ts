import { chainOf } from '../core/properties.ts';
import { Cached } from '../ember/cached.ts';
import { peekAtRoute } from '../ember/route-map.ts';
import { track } from '../ember/track.ts';
import { isAboutModel, ownRequirements } from '../routing/requirements.ts';
import { routingOf } from '../routing/routing.ts';
import { checkFor, judge } from '../routing/verdict.ts';
import { guardsOfPage, pageNames } from './route-list.ts';
import type { Check } from '../core/check.ts';
import type { Authorizer } from '../checks/authorizer.ts';
import type { Denial } from '../routing/verdict.ts';
import type { LastDenial } from '../routing/last-denial.ts';
import type { ListedGuard } from '../routing/list-guards.ts';
import type { Navigation } from '../routing/navigation.ts';
import type { Requirement } from '../routing/requirements.ts';
import type { Inspection } from './inspection.ts';
import type { Answer } from './outcomes.ts';

/** `depends` needs a model, and `unknown` needs code that has not loaded. */
export type Entry = Answer | 'depends' | 'unknown';

export interface AskedGuard extends ListedGuard {
  /** Unset if an earlier guard keeps the user from getting this far. */
  answer?: Entry;
  reason?: unknown;
  check?: Check;
}

export interface RouteRow {
  name: string;
  answer: Entry;
  guards: AskedGuard[];
  /** The routes on the way whose code has not loaded. */
  unloaded: string[];
  isCurrent: boolean;
  /** Whether it is open on purpose: by `@access('public')`, or as the login or forbidden page. */
  isPublic: boolean;
}

const STOPS: unknown[] = ['no', 'failed', 'pending'];

/** Every page of the app, and whether the user may enter. A rule is asked once for all its routes. */
export class Routes {
  #inspection: Inspection;
  #navigation: Navigation;
  #checks = new Map<Requirement, Map<string, Cached<Check>>>();

  constructor(inspection: Inspection) {
    this.#inspection = inspection;
    this.#navigation = routingOf(inspection.authorizer.owner).navigation;
  }

  get rows(): RouteRow[] {
    const { host, page } = this.#navigation;
    const current = page.at(-1)?.name;

    return pageNames(host).map((name) => ({
      ...this.#rowFor(name),
      isCurrent: name === current,
    }));
  }

  /** The rules that `protectRoutes` was given, in order, as the first route behind each has them. */
  rulesIn(rows: RouteRow[]): AskedGuard[] {
    const guards = rows.flatMap((row) => row.guards);
    return (this.#navigation.rules.value ?? []).flatMap(
      (rule) => guards.find(({ requirement }) => requirement === rule) ?? [],
    );
  }

  get lastDenial(): LastDenial | null {
    return routingOf(this.#navigation.host).denials.last;
  }

  #rowFor(name: string): Omit<RouteRow, 'isCurrent'> {
    const navigation = this.#navigation;
    const { host, internals } = navigation;
    const { guards: listed, unloaded } = guardsOfPage(host, name);
    const guards: AskedGuard[] = [];
    let stop: Entry | undefined;

    for (const guard of listed) {
      const asked: AskedGuard = {
        ...guard,
        // A mistake shows whoever is looking.
        ...((!stop || !!guard.mistake) && this.#ask(guard)),
      };
      if (STOPS.includes(asked.answer)) stop ??= asked.answer;
      guards.push(asked);
    }

    const isPublic =
      navigation.isPageOf('loginRoute', name) ||
      navigation.isPageOf('forbiddenRoute', name) ||
      internals.pathTo(name).some(({ handler }) => {
        const { Class } = peekAtRoute(host, handler);
        return (Class ? chainOf(Class.prototype) : [])
          .flatMap(ownRequirements)
          .some(({ access }) => access === 'public');
      });
    const needsModel = guards.some(({ answer }) => answer === 'depends');
    // A lazy route's own `@access('public')` would lift the default guard.
    const isSure = guards.some(
      ({ answer, isDefault, routeName }) =>
        answer === stop && !(isDefault && unloaded.includes(routeName)),
    );
    const otherwise =
      unloaded.length > 0 ? 'unknown' : needsModel ? 'depends' : 'yes';
    const answer = stop && isSure ? stop : otherwise;

    return { name, answer, guards, unloaded, isPublic };
  }

  #ask(guard: ListedGuard): Partial<AskedGuard> {
    const { asker } = this.#inspection;
    if (!guard.mistake) {
      if (asker.status === 'loading') return { answer: 'pending' };
      if (asker.status !== 'failed' && isAboutModel(guard))
        return { answer: 'depends' };
    }

    let check: Check | undefined;
    const denial = judge(guard, asker, () => (check = this.#latest(guard))) as
      Denial | undefined;
    if (check?.pending) return { answer: 'pending', check };
    if (denial?.isFailure)
      return { answer: 'failed', reason: guard.mistake ?? denial.error, check };
    return {
      answer: denial ? 'no' : 'yes',
      reason: denial && check?.reason,
      check,
    };
  }

  #latest(guard: ListedGuard): Check {
    // Routes that inherit one decorator may be in different engines.
    const { requirement, isDefault, routeName } = guard;
    const key = isDefault ? '' : routeName;
    if (!this.#checks.has(requirement))
      this.#checks.set(requirement, new Map());
    const checks = this.#checks.get(requirement)!;
    if (!checks.has(key))
      checks.set(key, new Cached(() => this.#askRule(guard)));

    return this.#inspection.latest(checks.get(key)!.value);
  }

  #askRule(guard: ListedGuard): Check {
    const check = checkFor(this.#inspection.authorizer, guard);
    const authorizer = check.context as Authorizer;
    const { listeners } = authorizer;
    const { areListening } = listeners;

    // The app did not ask this, so its listeners are not told.
    listeners.areListening = false;
    try {
      // Tracked here, as the rule may read the user after an `await`.
      track(check, 'asker');
      return authorizer.answer(check);
    } catch (error) {
      return check.copy({ error });
    } finally {
      listeners.areListening = areListening;
    }
  }
}
