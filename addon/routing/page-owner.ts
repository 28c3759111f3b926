import { isSame } from '../core/same.ts';
import { limitOutlets, onCommit } from '../ember/outlets.ts';
import type Route from '@ember/routing/route';
import type { RouteInfo } from '../ember/transition.ts';
import type { Navigation } from './navigation.ts';

/** Knows whose the open page is, and hides it from anybody else. */
export class PageOwner {
  /** The page's outermost guarded route, and the person for whom that was loaded. */
  current: { route: Route; person: number } | undefined;
  /** Call it before each render. */
  hideIfForeign!: () => void;
  #navigation: Navigation;
  /** For whom each route's hooks last ran. The transition may never have ended. */
  #loadedFor = new WeakMap<Route, number>();

  constructor(navigation: Navigation) {
    this.#navigation = navigation;
  }

  /** `onNewPage` is called when the guarded part of the page is entered, and not just refreshed. */
  start(onNewPage: () => void): void {
    const { host } = this.#navigation;
    this.hideIfForeign = limitOutlets(host, () =>
      this.isForeign ? this.depthIn(this.#navigation.page) : undefined,
    );

    let lastPath: unknown;
    onCommit(host, (old, next) => {
      const firstToEnterAnew = this.#handOver(old, next);
      const path = next
        .slice(0, this.depthIn(next) + 1 || undefined)
        .map(({ name, params }) => [name, params]);
      if (firstToEnterAnew >= 0 || !isSame(path, lastPath, 3)) onNewPage();
      lastPath = path;
      return firstToEnterAnew;
    });
  }

  /** Whether the page was loaded for someone else. Tracked. */
  get isForeign(): boolean {
    const { person } = this.#navigation.identity.askerOrFailure;
    return !!this.current && this.current.person !== person;
  }

  noteLoaded(route: Route, person: number): void {
    this.#loadedFor.set(route, person);
  }

  /** Where the page's outermost guarded route is among `levels`, or -1. */
  depthIn(levels: { route: Route }[]): number {
    return levels.findIndex(({ route }) => route === this.current?.route);
  }

  /** Finds the owner of the next page. Gives the depth from which that must be entered anew, so that its forms start empty, or -1. */
  #handOver(old: RouteInfo[], next: RouteInfo[]): number {
    const navigation = this.#navigation;
    const before = this.current;
    const depth = this.depthIn(next);
    const isKept = depth >= 0 && next[depth] === old[depth];
    const ownerOf = (route: Route) =>
      this.#loadedFor.get(route) ?? navigation.identity.askerOrFailure.person;

    const target = next.at(-1)?.name;
    const isSubstate =
      target !== navigation.internals.activeTransition?.to?.name;
    const route = navigation
      .guardsFor(
        next.filter((info) => info.route),
        target,
        isSubstate,
      )
      .find(({ requirement }) => requirement.access !== 'guest')?.route;

    // A layout that stays around an open page, such as the login page, is still its owner's.
    const isOuter = next.slice(0, depth).some((info) => info.route === route);
    if (!isKept || isOuter)
      this.current = route && { route, person: ownerOf(route) };

    const hasChangedHands =
      depth >= 0 && !isKept && ownerOf(before!.route) !== before!.person;
    return hasChangedHands ? depth : -1;
  }
}
