import { get } from '@ember/object';
import { getOwner } from '@ember/owner';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { routeIn } from '../ember/owner.ts';
import { RouterInternals } from '../ember/router.ts';
import { track } from '../ember/track.ts';
import { inside } from '../ember/transition.ts';
import { authorizerIn } from '../service/lookup.ts';
import { isSignedIn } from '../session/asker.ts';
import { signsOut } from '../session/sign-out.ts';
import { areSame, guardsOf, isSame } from './requirements.ts';
import { recordOf } from './transition-record.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type RouterService from '@ember/routing/router-service';
import type Transition from '@ember/routing/transition';
import type { Level } from '../ember/transition.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Guard, Requirement } from './requirements.ts';

/** What guards know about one app: its router, its special routes, its page, and who is asking. */
export class Navigation {
  /** The rules that `protectRoutes` was given, once it has been called. Tracked, for menus. */
  readonly rules = new Cell<Requirement[] | undefined>(undefined);
  /** The last transition that has got as far as a route. */
  latest: Transition | undefined;
  readonly host: Owner;
  readonly internals: RouterInternals;
  readonly router: RouterService;
  #page = new Cell<Level[]>([]);

  constructor(host: Owner) {
    this.host = host;
    this.internals = new RouterInternals(host);
    this.router = host.lookup('service:router');

    const follow = () => {
      const { page } = this.internals;
      if (!areSame(page, this.#page.value)) this.#page.value = page;
    };
    // Entering a substate fires only the first.
    this.router.on('routeWillChange', follow);
    this.router.on('routeDidChange', follow);
    this.onRest(() => this.latest && (recordOf(this.latest).hasEnded = true));
  }

  get authorizer(): Authorizer {
    return authorizerIn(this.host)();
  }

  get identity(): Authorizer['identity'] {
    return this.authorizer.identity;
  }

  get location(): { getURL(): string; replaceURL?(url: string): void } {
    return this.router.location as never;
  }

  get isSignedIn(): boolean {
    return isSignedIn(this.identity.askerOrFailure);
  }

  /** Whether an error substate is on the screen. */
  get isOnError(): boolean {
    return this.substateOf(this.page.at(-1)?.name) === 'error';
  }

  /** Notes how `transition` began, while the page and the transition before it can still tell. */
  begin(transition: Transition): void {
    const record = recordOf(transition);
    const { to, isAborted, isIntermediate } = transition;
    if (!to || isAborted || isIntermediate || 'isStay' in record) return;

    const { isCausedByAbortingTransition, urlMethod } = inside(transition);
    const last = this.latest && recordOf(this.latest);
    const before =
      isCausedByAbortingTransition && !last?.hasEnded ? last : undefined;
    this.latest = transition;
    record.loaded = new Set(before?.loaded);
    record.isStay = this.internals.isStay(transition);
    record.isQueryChange =
      record.isStay &&
      (this.internals.changesQuery(transition) || before?.isQueryChange);
    record.isInHistory =
      urlMethod === null ||
      before?.isInHistory ||
      // The transition that it took over from may have come before any guard.
      (isCausedByAbortingTransition &&
        this.location.getURL() !== this.router.currentURL);
  }

  /** The routes on the screen and their models. Tracked, and unmoved by query parameters. */
  get page(): Level[] {
    track(this.#page, 'value');
    return this.internals.page;
  }

  /** Calls `listener` whenever a transition has ended, in any way, and no other has begun. */
  onRest(listener: (transition: Transition) => void): void {
    const tell = (transition: Transition) => {
      if (!this.internals.activeTransition) listener(transition);
    };

    this.router.on('routeDidChange', tell);
    this.router.on(
      'routeWillChange',
      (transition: Transition) => transition.isIntermediate && tell(transition),
    );
  }

  routeFor(
    setting: 'loginRoute' | 'homeRoute' | 'forbiddenRoute',
  ): string | undefined {
    return get(this.authorizer.service, setting);
  }

  /** Whether `name` is the page of that special route. */
  isPageOf(setting: 'loginRoute' | 'forbiddenRoute', name?: string): boolean {
    const route = this.routeFor(setting);
    return !!route && (name === route || name === `${route}.index`);
  }

  /** Whether there is a route with this name or URL. */
  exists(destination: string): boolean {
    return destination.startsWith('/')
      ? this.internals.pathAt(destination).length > 0
      : this.internals.hasRoute(destination);
  }

  /** A `redirectTo` as seen from `route`: an engine's own route comes before the host's. */
  resolve(redirectTo?: string, route?: Route): string | undefined {
    const own = redirectTo && route && routeIn(getOwner(route), redirectTo);
    return own && this.internals.hasRoute(own) ? own : redirectTo;
  }

  redirectOf({ requirement, route }: Guard): string | undefined {
    const { authorizer, redirectTo } = requirement;
    return this.resolve(redirectTo, authorizer ? undefined : route);
  }

  /** Whether what `guard` protects is on the screen. Its route may be, around a page that is exempt. */
  isShowing(guard: Guard): boolean {
    return this.guardsFor(this.page).some((other) => isSame(guard, other));
  }

  /** What it takes to be on `levels`, on the way to the route named `target`. */
  guardsFor(levels: Level[], target = levels.at(-1)?.name): Guard[] {
    const rules = this.rules.value;
    const isWayOut = signsOut(target);
    const guards = guardsOf(
      levels,
      (name) =>
        !rules ||
        name === 'application' ||
        this.isPageOf('forbiddenRoute', name) ||
        this.substateOf(name) !== undefined ||
        // There is no reaching a nested login route, or its substates, but through its parents.
        this.isPageOf('loginRoute', target) ||
        (this.substateOf(target) !== undefined &&
          `${this.routeFor('loginRoute')}.`.startsWith(`${name}.`)),
      isWayOut ? [] : this.#rulesBefore(target, rules),
    );

    for (const guard of guards) {
      const { access, authorizer, live, modelFor } = guard.requirement;
      guard.isWayOut = isWayOut && access === 'authenticated';

      // A plain `@authorize` has always let in those whom it has no need to redirect.
      const destination =
        (authorizer ?? live ?? modelFor) !== undefined &&
        this.redirectOf(guard);
      if (typeof destination === 'string' && !this.exists(destination)) {
        guard.mistake = DEV
          ? `a guard has redirectTo: "${destination}", but there is no "${destination}" route. Add it, or name another.`
          : `cannot redirect to "${destination}".`;
      }
    }
    return guards;
  }

  /** Where a rule sends people is exempt from it and from later rules, or they could not get there. */
  #rulesBefore(target = '', rules: Requirement[] = []): Requirement[] {
    const page = target.replace(/[._](loading|error)$/, '');
    const end = rules.findIndex(({ redirectTo }) => {
      const to = redirectTo ?? this.routeFor('forbiddenRoute');
      const name = to?.startsWith('/')
        ? this.internals
            .pathAt(to)
            .at(-1)?.[0]
            .replace(/\.index$/, '')
        : to;
      return (
        `${page}.`.startsWith(`${name}.`) ||
        (this.substateOf(target) && `${name}.`.startsWith(`${page}.`))
      );
    });
    return rules.slice(0, end < 0 ? undefined : end);
  }

  /** "loading" or "error", if `name` is such a substate. */
  substateOf(name = ''): string | undefined {
    const [, parent, kind] = /(?:^|\.|^(.+)_)(loading|error)$/.exec(name) ?? [];
    return !parent ||
      parent === 'application' ||
      this.internals.hasRoute(parent)
      ? kind
      : undefined;
  }
}
