import { isDestroying } from '@ember/destroyable';
import { get } from '@ember/object';
import { andThen, attempt, ignore } from '../core/async.ts';
import { assertHasId } from '../core/ids.ts';
import { LOADER } from '../core/keys.ts';
import { Cached } from '../ember/cached.ts';
import { Cell, testSeam } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { hasInstance, ownersFrom, remember } from '../ember/owner.ts';
import { readField } from '../ember/read.ts';
import { nextAsker, plainLogin } from './asker.ts';
import { flagIn } from './claims.ts';
import { UserProperty } from './user-property.ts';
import { whenKnown } from './when-known.ts';
import type Owner from '@ember/owner';
import type { MaybePromise } from '../core/async.ts';
import type { Asker, CurrentUser, Identity } from '../core/types.ts';
import type { Login, Reading, SessionAsker } from './asker.ts';
import type { Loading } from './promised-user.ts';
import type { UserLoader } from './user-loader.ts';

/** The members of the service through which an app supplies its own user. */
export interface UserSource {
  user: unknown;
  ready(): unknown;
}

interface Session {
  isAuthenticated?: unknown;
  currentUser?: unknown;
  data?: { authenticated?: unknown };
  [LOADER]?: UserLoader;
}

/** One session service, and what follows it. */
interface Followed {
  session: Session;
  loader: UserLoader | undefined;
  inSession: UserProperty;
}

const NO_SESSION: Session = {};

/** For an app whose own `user` throws. No other asker has these numbers. */
const UNREADABLE = {
  status: 'failed',
  user: null,
  person: -1,
  changes: -1,
} as const;

/**
 * Owns who is asking: what the session says, unless the app's service overrides it. No event tells of
 * a change to a plain property, so the asker is worked out when it is read, by `nextAsker` alone.
 */
export class SessionIdentity implements Identity {
  /** Who a test is acting as, in place of the session. */
  readonly actor = testSeam<{ user: CurrentUser | null }>();

  #source: UserSource;
  #isOverridden: (member: keyof UserSource) => boolean;
  #inSource: UserProperty;
  #follow: () => Followed;
  #refreshes = new Cell(0);
  #cachedRefreshes = new Cached(() => this.#refreshes.value);
  #owner: Owner;
  #lastPersonToLeave = new Cell<number | undefined>(undefined);
  #followed: Followed | undefined;
  #last: SessionAsker | undefined;
  /** Works `#last` out again whenever tracked state that bears on it has changed. */
  #updater = new Cached(() => this.#update(false));
  /**
   * Where the last user came from, if straight from the session. A user whom we have loaded cannot
   * change untracked, and `currentUser` is quicker to look at than the service.
   */
  #place: 'loader' | 'session' | undefined;
  #wasAuthenticated: unknown;

  constructor(
    owner: Owner,
    source: UserSource,
    isOverridden: (member: keyof UserSource) => boolean,
  ) {
    const data = () => JSON.stringify(this.#trackedClaims);
    this.#owner = owner;
    this.#source = source;
    this.#isOverridden = isOverridden;
    this.#inSource = new UserProperty(
      source,
      ['user'],
      () => source.user,
      data,
    );

    this.#follow = remember(() => {
      const session: Session =
        ownersFrom(owner)
          .map((place) => place.lookup('service:session'))
          .find(Boolean) ?? NO_SESSION;
      if (session === this.#followed?.session) return this.#followed;

      // A test has registered another session.
      if (this.#followed) this.#updater = new Cached(() => this.#update(false));
      const keys = ['isAuthenticated', 'currentUser'];
      return (this.#followed = {
        session,
        loader: session[LOADER],
        inSession: new UserProperty(session, keys, () => userIn(session), data),
      });
    });
  }

  /** The one value that helpers, guards and caches go by. Reading it tracks all of it. */
  get asker(): SessionAsker {
    if (DEV) this.#follow();
    const before = this.#last;
    const cached = this.#updater.value;
    // An untracked change may have made a newer one.
    const last = this.#last ?? cached;
    return last !== before || this.#isCurrent(last) ? last : this.#update(true);
  }

  /** Looks at the user again, in case it is in a property that is not tracked. */
  #isCurrent({ user }: SessionAsker): boolean {
    const place = this.#place;
    if (!place) return !!user && user === this.#source.user;
    if (place === 'loader') return true;

    const { session } = this.#followed!;
    return (
      user === session.currentUser &&
      this.#wasAuthenticated === session.isAuthenticated
    );
  }

  #update(isUntracked: boolean): SessionAsker {
    const { session, loader, inSession } = this.#follow();
    const last = this.#last;
    const next = this.#read();
    const isCopy =
      isUntracked &&
      next.user !== last!.user &&
      next.user !== this.#read().user;

    // A test may stub the service's prototype at any time.
    const isInSession =
      !DEV && next.user && !this.#isOverridden('user') && !inSession.loading;
    this.#place = !isInSession
      ? undefined
      : next.user === loader?.user
        ? 'loader'
        : 'session';
    this.#wasAuthenticated = session.isAuthenticated;
    return (this.#last = nextAsker(last, next, isCopy));
  }

  /** The same, for those who must not throw. An app's own `user` may, which counts as a failed load. */
  get askerOrFailure(): SessionAsker {
    try {
      return this.asker;
    } catch (error) {
      return { ...UNREADABLE, error };
    }
  }

  /** Whether the asker can be read without making a session service that a test is yet to stub. */
  get isSessionCreated(): boolean {
    return !!this.#last || hasInstance(this.#owner, 'service:session');
  }

  /** Whether `<SignInAgain>` is keeping a page whose session has ended. Tracked. */
  get isPaused(): boolean {
    return !!this.#followed?.loader?.pause.current;
  }

  get session(): object | undefined {
    const { session } = this.#follow();
    return session === NO_SESSION ? undefined : session;
  }

  /** The user if the service does not override it. */
  get sessionUser(): CurrentUser | null {
    return (this.actor.value ?? this.#follow().inSession).user;
  }

  /** What the authenticator stored. Reading `asker` is what tracks it. */
  get claims(): unknown {
    const { session, loader } = this.#follow();
    if (this.actor.value) return undefined;
    if (loader) return loader.claims;
    return flagIn(session.isAuthenticated) === false
      ? undefined
      : session.data?.authenticated;
  }

  /** Only `get()` tracks what ember-simple-auth writes. */
  get #trackedClaims(): unknown {
    const { session } = this.#follow();
    if (flagIn(get(session, 'isAuthenticated')))
      get(session, 'data.authenticated');
    return this.claims;
  }

  /** The claims of `asker`. Without `withCurrentUser` they may be untracked, so they are read from the session each time. */
  claimsOf(asker: Asker): unknown {
    const { loaded, claims } = asker as Reading;
    return loaded ? claims : this.claims;
  }

  /** Whether someone is signed in to a session that has no place for a user. */
  get lacksUser(): boolean {
    const { session } = this.#follow();
    return (
      !('currentUser' in session) &&
      !this.#isOverridden('user') &&
      !!this.asker.hasSession
    );
  }

  /** Whether a user is loading, for the first time or again. */
  get isLoading(): boolean {
    return this.#loadings().some((loading) => loading.isLoading);
  }

  /** Set if the last load failed, even if the user was kept. */
  get failure(): { error: unknown } | undefined {
    return this.#loadings().find((loading) => loading.failure)?.failure;
  }

  /** Whether only the app knows when its user has loaded. */
  get hasOwnReady(): boolean {
    return !this.actor.value && this.#isOverridden('ready');
  }

  /** How often `refresh()` was called. Each check reads it, and a cache is quicker to read than a cell. */
  get refreshes(): number {
    return this.#cachedRefreshes.value;
  }

  /** For when the app has assigned `user` on the service, which nothing tracks. */
  noteOwnUser(): void {
    this.#place = undefined;
  }

  refresh(): void {
    this.#refreshes.value++;
  }

  /**
   * Waits until no user is loading. A check must not retry a failed load: rules make checks, and
   * each failure would run them again.
   */
  wait(mayRetry: boolean): MaybePromise<void> {
    for (const loading of this.#loadings()) {
      const waiting = loading.wait(mayRetry);
      if (waiting) return waiting.then(() => this.wait(mayRetry));
    }
  }

  /** The same, or else for the app's own `ready()`. */
  ready(mayRetry: boolean): MaybePromise<unknown> {
    return this.hasOwnReady
      ? andThen(this.#source.ready(), () =>
          this.#inSource.loading?.wait(mayRetry),
        )
      : this.wait(mayRetry);
  }

  /** Asks the app's own `ready()` whether a user who is missing has gone, or is being loaded again. */
  async confirmAbsence(): Promise<void> {
    const { user, person, lastSeen } = this.askerOrFailure;
    if (user || !lastSeen || !this.hasOwnReady) return;

    await attempt(() => this.ready(false), ignore);
    if (
      !isDestroying(this.#owner) &&
      !this.asker.user &&
      this.asker.person === person
    )
      this.#lastPersonToLeave.value = person;
  }

  whenKnown<T>(
    work: () => MaybePromise<T>,
    mayRetry = false,
    isOutdated?: (result: T) => boolean,
  ): MaybePromise<T> {
    return whenKnown(this, work, mayRetry, isOutdated);
  }

  #loadings(): Loading[] {
    if (this.actor.value) return [];
    const { loader, inSession } = this.#follow();
    return [loader, inSession.loading, this.#inSource.loading].filter(
      (loading) => loading !== undefined,
    );
  }

  #read(): Reading {
    const { session, loader } = this.#follow();
    const actor = this.actor.value;
    const { user } = actor ?? this.#inSource;
    assertHasId(user);
    const status = user ? 'known' : this.#statusWithNoUser();
    const claims = this.#trackedClaims;
    const shown = actor ? undefined : loader?.shown;
    const flag = actor
      ? undefined
      : loader
        ? !!shown
        : flagIn(get(session, 'isAuthenticated'));
    const login: Login | undefined =
      flag && !loader ? plainLogin(claims, this.#last?.login) : shown?.login;

    return {
      status,
      user,
      error: status === 'failed' ? this.failure!.error : undefined,
      hasSession: flag ?? !!user,
      isSurelyGuest: status === 'guest' && !this.hasOwnReady,
      lastPersonToLeave: this.#lastPersonToLeave.value,
      id: readField(user, 'id'),
      login,
      loaded: shown?.loaded,
      claims,
      refreshes: this.refreshes,
    };
  }

  #statusWithNoUser(): Asker['status'] {
    // A session with only claims stays known through a reload, as one with a user does.
    const loaded = !this.actor.value && this.#follow().loader?.shown?.loaded;
    if (!loaded || loaded.user !== undefined) {
      if (this.isLoading) return 'loading';
      if (this.failure) return 'failed';
    }
    if (!this.claims) return 'guest';
    if (this.#loadings().some(({ user }) => user === null)) return 'refused';

    const { isAuthenticated } = this.#follow().session;
    const needsUser =
      (isAuthenticated && !flagIn(isAuthenticated)) ||
      (this.hasOwnReady && this.#isOverridden('user'));
    return needsUser ? 'guest' : 'known';
  }
}

function userIn(session: Session): unknown {
  // Our own loader has seen to `isAuthenticated`, and keeps its user through a pause.
  const loader = session[LOADER];
  const isSignedOut = loader
    ? !loader.shown
    : flagIn(session.isAuthenticated) === false;
  return isSignedOut ? null : session.currentUser;
}
