import { get } from '@ember/object';
import { Cell } from '../ember/cell.ts';
import { RouterInternals } from '../ember/router.ts';
import { authorizerIn } from '../service/lookup.ts';
import { areSame, guardsOf } from './requirements.ts';
import type Owner from '@ember/owner';
import type RouterService from '@ember/routing/router-service';
import type Transition from '@ember/routing/transition';
import type { Level } from '../ember/router.ts';
import type { Authorizer } from '../service/authorizer.ts';
import type { Guard, Pass } from './requirements.ts';

/** What guards know about one app: its router, its special routes, its page, and who is asking. */
export class Navigation {
  /** Whether `protectRoutes` has been called. */
  isProtecting = false;
  /** The page's async guards, for as long as their last yes holds. */
  held: (() => Pass[]) | undefined;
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
  }

  get authorizer(): Authorizer {
    return authorizerIn(this.host)();
  }

  get identity(): Authorizer['identity'] {
    return this.authorizer.identity;
  }

  /** The routes on the screen and their models. Tracked, and unmoved by query parameters. */
  get page(): Level[] {
    void this.#page.value;
    return this.internals.page;
  }

  /** Calls `listener` whenever a transition has ended, in any way, and no other has begun. */
  onRest(listener: () => void): void {
    const tell = () => {
      if (!this.internals.activeTransition) listener();
    };

    this.router.on('routeDidChange', tell);
    this.router.on(
      'routeWillChange',
      (transition: Transition) => transition.isIntermediate && tell(),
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

  /** With `refreshModel`, a change of query runs the page's hooks, but nobody is entering it. */
  passesFor(transition: Transition): Pass[] {
    return this.held && this.internals.isQueryChange(transition)
      ? this.held()
      : [];
  }

  /** Whether what `guard` protects is on the screen. */
  isShowing({ requirement, route, model }: Guard): boolean {
    return this.page.some(
      (level) =>
        level.route === route && (!requirement.on || level.model === model),
    );
  }

  /** What it takes to be on `levels`, on the way to the route named `target`. */
  guardsFor(levels: Level[], target = levels.at(-1)?.name): Guard[] {
    return guardsOf(
      levels,
      (name) =>
        !this.isProtecting ||
        name === 'application' ||
        this.isPageOf('forbiddenRoute', name) ||
        this.substateOf(name) !== undefined ||
        // There is no reaching a nested login route, or its substates, but through its parents.
        this.isPageOf('loginRoute', target) ||
        (this.substateOf(target) !== undefined &&
          `${this.routeFor('loginRoute')}.`.startsWith(`${name}.`)),
    );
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
