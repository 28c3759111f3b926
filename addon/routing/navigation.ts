import { get } from '@ember/object';
import { getOwner } from '@ember/owner';
import { isThenable } from '../core/async.ts';
import { Cell } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { routeIn } from '../ember/owner.ts';
import { RouterInternals } from '../ember/router.ts';
import { track } from '../ember/track.ts';
import { authorizerIn } from '../checks/lookup.ts';
import { isSignedIn } from '../session/asker.ts';
import { isLogoutRoute } from '../session/logout-route.ts';
import { needsNoSignIn, rulesThatApplyTo } from './exemptions.ts';
import { areSameLevels, guardsOf, isSameGuard } from './requirements.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';
import type RouterService from '@ember/routing/router-service';
import type Transition from '@ember/routing/transition';
import type { Level } from '../ember/transition.ts';
import type { Authorizer } from '../checks/authorizer.ts';
import type { Guard, Requirement } from './requirements.ts';

/** A test's stub of the service may lack the method. */
type EditAware = { hasUnsavedEdit?(model: unknown): unknown };

/** What guards know about one app: its router, its special routes, its page, and who is asking. */
export class Navigation {
  /** The rules that `protectRoutes` was given, once it has been called. Tracked, for menus. */
  readonly rules = new Cell<Requirement[] | undefined>(undefined);
  readonly host: Owner;
  readonly internals: RouterInternals;
  readonly router: RouterService;
  #page = new Cell<Level[]>([]);
  /** Whether the page was put there with no hooks, as a substate is. */
  #isIntermediate = false;

  constructor(host: Owner) {
    this.host = host;
    this.internals = new RouterInternals(host);
    this.router = host.lookup('service:router');

    const follow = () => {
      const { page } = this.internals;
      if (!areSameLevels(page, this.#page.value)) this.#page.value = page;
    };
    // Entering a substate fires only the first.
    this.router.on('routeWillChange', ({ isIntermediate }: Transition) => {
      this.#isIntermediate ||= isIntermediate;
      follow();
    });
    this.router.on('routeDidChange', ({ isAborted }: Transition) => {
      this.#isIntermediate &&= isAborted;
      follow();
    });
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

  /** "loading" or "error", if such a substate is on the screen. */
  get shownSubstate(): string | undefined {
    return this.substateOf(this.page.at(-1)?.name, this.#isIntermediate);
  }

  /** The guards of what is on the screen. */
  get pageGuards(): Guard[] {
    return this.guardsFor(this.page, undefined, this.#isIntermediate);
  }

  /** The routes on the screen and their models. Tracked, and unmoved by query parameters. */
  get page(): Level[] {
    track(this.#page, 'value');
    return this.internals.page;
  }

  /** Calls `listener` whenever a transition has ended, in any way, and no other has begun. */
  onRest(listener: (transition: Transition) => void): void {
    const notify = (transition: Transition) => {
      if (!this.internals.activeTransition) listener(transition);
    };

    this.router.on('routeDidChange', notify);
    this.router.on(
      'routeWillChange',
      (transition: Transition) =>
        transition.isIntermediate && notify(transition),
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

  isLogoutRoute(name: string | undefined): boolean {
    return isLogoutRoute(this.authorizer.service, name);
  }

  /** What the service says of a model. */
  hasUnsavedEdit(model: unknown): boolean {
    const { service, reporter } = this.authorizer;
    try {
      const result: unknown = (service as EditAware).hasUnsavedEdit?.(model);
      return !!result && !isThenable(result);
    } catch (error) {
      // An override that expects a model is bound to throw for a guard that has none.
      if (DEV && model !== undefined)
        reporter.log(
          'error',
          'hasUnsavedEdit() failed, so it holds no page.',
          error,
        );
      return false;
    }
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
    return this.pageGuards.some((other) => isSameGuard(guard, other));
  }

  /** What it takes to be on `levels`, on the way to the route named `target`. */
  guardsFor(
    levels: Level[],
    target = levels.at(-1)?.name ?? '',
    isIntermediate = false,
  ): Guard[] {
    const rules = this.rules.value;
    const isForLogout = this.isLogoutRoute(target);
    const isSubstate = !!this.substateOf(target, isIntermediate);
    const page = { name: target, isSubstate };
    if (DEV) this.#warnOfLogoutRoute();
    const guards = guardsOf(
      levels,
      (name) => !rules || needsNoSignIn(this, name, page),
      isForLogout || !rules ? [] : rulesThatApplyTo(this, page, rules),
    );

    for (const guard of guards) {
      guard.isForLogout =
        isForLogout && guard.requirement.access === 'authenticated';

      // A `redirectTo` that names no route keeps everyone out, so that the typo is found.
      const destination = this.redirectOf(guard);
      if (typeof destination === 'string' && !this.exists(destination)) {
        guard.mistake = DEV
          ? `a guard has redirectTo: "${destination}", but there is no "${destination}" route. Add it, or name another.`
          : `cannot redirect to "${destination}".`;
      }
    }
    return guards;
  }

  /**
   * "loading" or "error", if `name` is such a substate. Ember gives each route that the app has declared a
   * sibling for loading. Such a route is a page, unless Ember shows it in place of another.
   */
  substateOf(name = '', isIntermediate = false): string | undefined {
    const kind = /(?:^|[._])(loading|error)$/.exec(name)?.[1];
    return kind &&
      (isIntermediate || !this.internals.hasRoute(`${name}_loading`))
      ? kind
      : undefined;
  }

  #warnOfLogoutRoute(): void {
    if (!DEV) return;
    const { service, reporter } = this.authorizer;
    const setting = get(service, 'logoutRoute');

    if (typeof setting === 'string' && !this.internals.hasRoute(setting)) {
      reporter.log(
        'warn',
        `logoutRoute is "${setting}", but no route has that name, so a user whom protectRoutes denies cannot sign out. Give it a route's name, not a URL.`,
      );
    }
  }
}
