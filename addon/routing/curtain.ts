import { limitOutlets, onResolved } from '../ember/outlets.ts';
import { keyOf } from '../session/asker.ts';
import type Route from '@ember/routing/route';
import type { Level } from '../ember/transition.ts';
import type { Visitor } from '../session/asker.ts';
import type { Navigation } from './navigation.ts';

/** Knows whom each guarded route was loaded for, and hides it from anyone else. */
export class Curtain {
  #navigation: Navigation;
  /** For whom each route's hooks last ran. The transition may never have ended. */
  #loaded = new WeakMap<Route, { visitor: Visitor; isOwned: boolean }>();
  #entered = new WeakMap<Route, Visitor | undefined>();
  /** A guest who is left on the last person's page on purpose, and that person, who may come back. */
  #spared: { guest: Visitor; owner: Visitor } | undefined;
  #draw: (() => void) | undefined;

  constructor(navigation: Navigation) {
    this.#navigation = navigation;
  }

  start(): void {
    const { host } = this.#navigation;
    this.#draw = limitOutlets(host, () => {
      const depth = this.#depth;
      const isShown =
        depth < 0 || this.#spared?.guest === this.#visitor || this.isSameLogin;
      return isShown ? undefined : depth;
    });

    onResolved(host, ({ route }) => {
      const before = this.#entered.get(route);
      const loaded = this.#loaded.get(route);
      const now = loaded?.isOwned ? loaded.visitor : undefined;
      this.#entered.set(route, now);
      return !!before && before !== now && !this.#isBack(before);
    });
  }

  /** The outermost route of the page that was loaded for someone else. Tracked. */
  get stale(): Level | undefined {
    return this.#navigation.page[this.#depth];
  }

  /** Whether the stale route's owner is still the one signed in, and only acts as another user. */
  get isSameLogin(): boolean {
    const { login, user } = this.#navigation.identity.askerOrFailure;
    const owners = this.#entered.get(this.stale!.route)!.last?.login;
    return !!user && !!owners?.userKey && owners.person === login?.person;
  }

  /** A route that `isOwned` is hidden from anyone else. */
  note(route: Route, visitor: Visitor, isOwned: boolean): void {
    this.#loaded.set(route, { visitor, isOwned });
  }

  /** Gives an owner to a route that no guard saw entered, such as the layout around a login page. */
  adopt(route: Route): void {
    if (this.#entered.get(route)) return;
    const visitor = this.#loaded.get(route)?.visitor ?? this.#visitor;
    this.note(route, visitor, true);
    this.#entered.set(route, visitor);
  }

  /** Leaves the page on the screen, until yet another person comes. */
  spare(): void {
    const owner = this.#entered.get(this.stale!.route)!;
    this.#spared = { guest: this.#visitor, owner };
  }

  draw(): void {
    this.#draw!();
  }

  get #visitor(): Visitor {
    return this.#navigation.identity.askerOrFailure.visitor;
  }

  #isBack(owner: Visitor): boolean {
    const key = owner === this.#spared?.owner && keyOf(owner.last);
    const asker = this.#navigation.identity.askerOrFailure;
    return (
      !!key &&
      key === keyOf(asker) &&
      (asker.id ?? owner.last!.id) === owner.last!.id
    );
  }

  get #depth(): number {
    return this.#navigation.page.findIndex(({ route }) => {
      const owner = this.#entered.get(route);
      return owner && owner !== this.#visitor && !this.#isBack(owner);
    });
  }
}
