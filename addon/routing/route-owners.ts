import { limitOutlets, onResolved } from '../ember/outlets.ts';
import { isSameId } from '../session/same-id.ts';
import { isKeyInSession, isSameKey, keyOf } from './person-key.ts';
import type Route from '@ember/routing/route';
import type { SessionAsker } from '../session/asker.ts';
import type { Navigation } from './navigation.ts';

/** Enough to recognise a person who signs in again. It holds nothing else of theirs. */
interface PersonIdentity {
  /** Each sign-in counts as a new person, so one who has come back has several numbers. */
  persons: number[];
  key: string | undefined;
  id: unknown;
}

/** Knows for which person each guarded route was loaded. For anyone else it is foreign, and hidden. */
export class RouteOwners {
  #navigation: Navigation;
  /** For whom each route's hooks last ran. The transition may never have ended. */
  #loadedFor = new WeakMap<Route, { person: number; isGuarded: boolean }>();
  /** The same for the routes on the screen, if they are guarded. */
  #shownFor = new WeakMap<Route, number | undefined>();
  #lastSignedIn: PersonIdentity | undefined;
  /** Set if the app kept the page at a sign-out: the guest who may see it, and whose it is. */
  #kept: { guest: number; owner: PersonIdentity | undefined } | undefined;
  #redraw: (() => void) | undefined;

  constructor(navigation: Navigation) {
    this.#navigation = navigation;
  }

  start(): void {
    const { host } = this.#navigation;
    this.#redraw = limitOutlets(host, () => {
      const depth = this.#foreignDepth;
      const isShown = depth < 0 || this.#isKept || this.isViewingAsOther;
      return isShown ? undefined : depth;
    });

    // A route that has been loaded for another person exits and is entered anew, so its forms start empty.
    onResolved(host, ({ route }) => {
      const before = this.#shownFor.get(route);
      const loaded = this.#loadedFor.get(route);
      const now = loaded?.isGuarded ? loaded.person : undefined;
      this.#shownFor.set(route, now);
      return (
        before !== undefined &&
        before !== now &&
        !this.#isOwnerSignedInAgain(before)
      );
    });
  }

  /** The outermost route of the page that was loaded for someone else. Tracked. */
  get foreignRoute(): Route | undefined {
    return this.#navigation.page[this.#foreignDepth]?.route;
  }

  /** Whether the foreign route's owner is still the one signed in, and only views as another user. */
  get isViewingAsOther(): boolean {
    const { login, user, firstPersonOfLogin } = this.#asker;
    const owner = this.#shownFor.get(this.foreignRoute!)!;
    return (
      !!user && login?.userKey !== undefined && owner >= firstPersonOfLogin
    );
  }

  /** Whether `route` was last shown for someone else. It need not be on the screen now. Tracked. */
  isForeign(route: Route): boolean {
    const owner = this.#shownFor.get(route);
    return (
      owner !== undefined &&
      owner !== this.#asker.person &&
      !this.#isOwnerSignedInAgain(owner)
    );
  }

  noteLoaded(route: Route, person: number, isGuarded: boolean): void {
    this.#loadedFor.set(route, { person, isGuarded });
  }

  /** At a sign-out the user is gone already, so their key and id are noted beforehand. */
  rememberSignedInPerson(): void {
    const asker = this.#asker;
    const { status, person, id } = asker;
    if (status !== 'known') return;

    const earlier = this.#kept?.owner?.persons ?? [];
    const persons = [
      ...earlier.filter((one) => this.#isOwnerSignedInAgain(one)),
      person,
    ];
    this.#lastSignedIn = { persons, id, key: keyOf(asker) };
  }

  /** Gives an owner to a route that no guard saw entered, such as the layout around a login page. */
  adopt(route: Route): void {
    if (this.#shownFor.get(route) !== undefined) return;
    const { person } = this.#loadedFor.get(route) ?? this.#asker;
    this.noteLoaded(route, person, true);
    this.#shownFor.set(route, person);
  }

  /** Leaves the page on the screen for the guest, and for its owner if they sign in again. */
  keepThroughSignOut(): void {
    this.#kept = { guest: this.#asker.person, owner: this.#lastSignedIn };
  }

  /** Call it before each render. */
  hideForeignRoutes(): void {
    this.#redraw!();
  }

  get #asker(): SessionAsker {
    return this.#navigation.identity.askerOrFailure;
  }

  get #foreignDepth(): number {
    return this.#navigation.page.findIndex(({ route }) =>
      this.isForeign(route),
    );
  }

  get #isKept(): boolean {
    const asker = this.#asker;
    // If the session's data has no user key, only the user can tell whether the owner is back.
    const mayBeOwner = asker.status === 'loading' && !isKeyInSession(asker);
    // The page was kept for the guest. Whoever has just signed in is the `person` after that guest.
    const guest = mayBeOwner ? asker.person - 1 : asker.person;
    return this.#kept?.guest === guest;
  }

  #isOwnerSignedInAgain(person: number): boolean {
    const owner = this.#kept?.owner;
    if (!owner?.persons.includes(person)) return false;

    const asker = this.#asker;
    return (
      isSameKey(owner.key, asker) && isSameId(asker.id ?? owner.id, owner.id)
    );
  }
}
