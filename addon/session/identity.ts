import { isDestroying } from '@ember/destroyable';
import { get } from '@ember/object';
import { andThen, attempt, ignore } from '../core/async.ts';
import { LOADER } from '../core/keys.ts';
import { Cached } from '../ember/cached.ts';
import { Cell, testSeam } from '../ember/cell.ts';
import { DEV } from '../ember/dev.ts';
import { hasInstance, ownersFrom, remember } from '../ember/owner.ts';
import { readField } from '../ember/read.ts';
import { nextAsker } from './asker.ts';
import { flagIn, userKeyIn } from './claims.ts';
import { Logins } from './logins.ts';
import { UserProperty } from './user-property.ts';
import { whenKnown } from './when-known.ts';
import type Owner from '@ember/owner';
import type { MaybePromise } from '../core/async.ts';
import type { Asker, CurrentUser, Identity } from '../core/types.ts';
import type { Reading, SessionAsker } from './asker.ts';
import type { Loading } from './promised-user.ts';
import type { Requests } from './requests.ts';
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
  logins: Logins;
  inSession: UserProperty;
  /** Goes up whenever tracked state that bears on who is asking has been written to. */
  writes: Cached<number>;
}

const NO_SESSION: Session = {};

/** For an app whose own `user` throws. No other asker has these numbers. */
const UNREADABLE = {
  status: 'failed',
  user: null,
  person: -1,
  changes: -1,
  firstPersonOfLogin: -1,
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
  #writes = 0;
  #last: SessionAsker | undefined;
  /** Whether the last user was `currentUser` as it is, which is quicker to look at than the service. */
  #isUserInSession = false;
  #wasAuthenticated: unknown;

  constructor(
    owner: Owner,
    source: UserSource,
    isOverridden: (member: keyof UserSource) => boolean,
  ) {
    const login = () => this.#follow().logins.current?.reloadVersion;
    this.#owner = owner;
    this.#source = source;
    this.#isOverridden = isOverridden;
    this.#inSource = new UserProperty(
      source,
      ['user'],
      () => source.user,
      login,
    );

    let followed: Followed | undefined;
    this.#follow = remember(() => {
      const session: Session =
        ownersFrom(owner)
          .map((place) => place.lookup('service:session'))
          .find(Boolean) ?? NO_SESSION;
      if (session === followed?.session) return followed;

      const keys = ['isAuthenticated', 'currentUser'];
      return (followed = {
        session,
        logins:
          session[LOADER]?.logins ??
          new Logins(session, { userKey: userKeyIn }),
        inSession: new UserProperty(
          session,
          keys,
          () => userIn(session),
          login,
        ),
        writes: new Cached(() => {
          this.#read();
          return ++this.#writes;
        }),
      });
    });
  }

  /** The one value that helpers, guards and caches go by. Reading it tracks all of it. */
  get asker(): SessionAsker {
    const followed = this.#follow();
    const { session } = followed;
    const writes = followed.writes.value;
    const last = this.#last;

    // The user is read again, in case it is in a property that is not tracked.
    const isCurrent =
      writes === last?.writes &&
      last.user &&
      (this.#isUserInSession && !Object.hasOwn(this.#source, 'user')
        ? last.user === session.currentUser &&
          (last.loaded ?? this.#wasAuthenticated === session.isAuthenticated)
        : last.user === this.#source.user);
    return isCurrent ? last : this.#readAnew(session, writes);
  }

  #readAnew(session: Session, writes: number): SessionAsker {
    const last = this.#last;
    const next = { ...this.#read(), writes };
    const isCopy =
      writes === last?.writes &&
      next.user !== last.user &&
      next.user !== this.#read().user;

    // A test may stub the service's prototype at any time.
    this.#isUserInSession =
      !DEV &&
      !!next.user &&
      !this.#isOverridden('user') &&
      !this.#follow().inSession.loading;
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

  /** Loads of the user and async rules. If each of them brings a new token, the server rotates tokens. */
  get requests(): Requests {
    return this.#follow().logins.rotatingTokens.requests;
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
    const { session } = this.#follow();
    return this.actor.value || flagIn(session.isAuthenticated) === false
      ? undefined
      : session.data?.authenticated;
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
    const { session, inSession } = this.#follow();
    return [session[LOADER], inSession.loading, this.#inSource.loading].filter(
      (loading) => loading !== undefined,
    );
  }

  #read(): Reading {
    const { session, logins } = this.#follow();
    const actor = this.actor.value;
    const { user } = actor ?? this.#inSource;
    const status = user ? 'known' : this.#statusWithNoUser();
    const flag = actor ? undefined : flagIn(get(session, 'isAuthenticated'));

    return {
      status,
      user,
      error: status === 'failed' ? this.failure!.error : undefined,
      hasSession: flag ?? !!user,
      isSurelyGuest: status === 'guest' && !this.hasOwnReady,
      lastPersonToLeave: this.#lastPersonToLeave.value,
      id: readField(user, 'id'),
      login: actor ? undefined : logins.current,
      loaded: actor ? undefined : session[LOADER]?.loaded,
      claims: session[LOADER] && this.claims,
      refreshes: this.refreshes,
    };
  }

  #statusWithNoUser(): Asker['status'] {
    // A session with only claims stays known through a reload, as one with a user does.
    const loaded = !this.actor.value && this.#follow().session[LOADER]?.loaded;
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
  // Our own loader has seen to `isAuthenticated`, which is slow to read on ember-simple-auth.
  const loaded = session[LOADER]?.user;
  if (loaded && loaded === session.currentUser) return loaded;

  return flagIn(session.isAuthenticated) === false ? null : session.currentUser;
}
