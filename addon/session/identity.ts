import { andThen, attempt } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { LOADER } from '../core/keys.ts';
import { Cached } from '../ember/cached.ts';
import { Cell, testSeam } from '../ember/cell.ts';
import { ownersFrom, remember } from '../ember/owner.ts';
import { readField, readFrom } from '../ember/read.ts';
import { nextAsker } from './asker.ts';
import { userKeyIn } from './claims.ts';
import { Logins } from './logins.ts';
import { UserProperty } from './user-property.ts';
import type Owner from '@ember/owner';
import type { MaybePromise } from '../core/async.ts';
import type { Asker, CurrentUser, Identity } from '../core/types.ts';
import type { Reading } from './asker.ts';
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
  logins: Logins;
  inSession: UserProperty;
  /** A new object whenever tracked state that bears on who is asking has changed. */
  changes: Cached<object>;
}

const NO_SESSION: Session = {};
const MOST_TRIES = 10;

/** Who is asking: what the session says, unless the app's service overrides it. */
export class SessionIdentity implements Identity {
  /** Who a test is acting as, in place of the session. */
  readonly actor = testSeam<{ user: CurrentUser | null }>();

  #source: UserSource;
  #isOverridden: (member: keyof UserSource) => boolean;
  #inSource: UserProperty;
  #follow: () => Followed;
  #refreshes = new Cell(0);
  #cachedRefreshes = new Cached(() => this.#refreshes.value);
  #last: (Reading & Asker) | undefined;
  #lastChanges: object | undefined;

  constructor(
    owner: Owner,
    source: UserSource,
    isOverridden: (member: keyof UserSource) => boolean,
  ) {
    const login = () => this.#follow().logins.current;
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
        logins: session[LOADER]?.logins ?? new Logins(session, userKeyIn),
        inSession: new UserProperty(
          session,
          keys,
          () => userIn(session),
          login,
        ),
        changes: new Cached(() => this.#read()),
      });
    });
  }

  /** The one value that helpers, guards and caches go by. Reading it tracks all of it. */
  get asker(): Asker {
    const changes = this.#follow().changes.value;
    const last = this.#last;
    const isUnchanged = changes === this.#lastChanges;

    // The user is looked at again, in case they were replaced where nothing tracks.
    if (isUnchanged && last?.user && last.user === this.#source.user) {
      return last;
    }

    const next = this.#read();
    const isCopy =
      isUnchanged &&
      next.user !== last?.user &&
      next.user !== this.#read().user;
    this.#lastChanges = changes;
    return (this.#last = nextAsker(last, next, isCopy));
  }

  get user(): CurrentUser | null {
    return this.asker.user;
  }

  get person(): object {
    return this.asker.person;
  }

  get facts(): object {
    return this.asker.facts;
  }

  /** Names the user and their tenant across reloads and tabs, if anything does. */
  get key(): string | undefined {
    const { login, id } = this.asker as Reading & Asker;
    const user = login?.userKey ?? JSON.stringify(id ?? undefined);
    return user && user + (login?.tenant ?? '');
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
    return this.actor.value || session.isAuthenticated === false
      ? undefined
      : session.data?.authenticated;
  }

  get isSignedIn(): boolean {
    const session = this.actor.value ? undefined : this.session;
    return Boolean(readFrom(session, 'isAuthenticated') ?? this.user);
  }

  /** Whether a user is loading, for the first time or again. */
  get isLoading(): boolean {
    return this.#loadings().some((loading) => loading.isLoading);
  }

  /** Set if the last load failed, even if the user was kept. */
  get failure(): { error: unknown } | undefined {
    return this.#loadings().find((loading) => loading.failure)?.failure;
  }

  /** There should be a user, but they are still loading or have failed to. */
  get isUnknown(): boolean {
    const { status } = this.asker;
    return status === 'loading' || status === 'failed';
  }

  /** Whether only the app knows when its user has loaded. */
  get hasOwnReady(): boolean {
    return !this.actor.value && this.#isOverridden('ready');
  }

  /** How often `refresh()` was called. Each check reads it, and a cache is the quicker read. */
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

  /** Does `work` once the user is known, and again if the facts changed before it was done. */
  whenKnown<T>(
    work: () => MaybePromise<T>,
    { mayRetry = false } = {},
    tries = 1,
  ): MaybePromise<T> {
    if (tries > MOST_TRIES) {
      fail('the user changes each time a rule runs, so it has no answer.');
    }
    const again = () => this.whenKnown(work, { mayRetry }, tries + 1);
    const ready = this.hasOwnReady
      ? andThen(this.#source.ready(), () =>
          this.#inSource.loading?.wait(mayRetry),
        )
      : this.wait(mayRetry);

    return andThen(ready, () => {
      // The session may have changed in the moment that it took to get here.
      if (!this.hasOwnReady && this.isLoading) return again();

      const { facts } = this;
      // A failure is as outdated as an answer would be.
      const outcome = attempt<() => T>(
        () => andThen(work(), (result) => () => result),
        (error) => () => {
          throw error;
        },
      );
      return andThen(outcome, (end) =>
        facts === this.facts ? end() : again(),
      );
    });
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

    return {
      status,
      user,
      error: status === 'failed' ? this.failure!.error : undefined,
      id: readField(user, 'id'),
      login: actor ? undefined : logins.current,
      loaded: actor ? undefined : session[LOADER]?.loaded,
      refreshes: this.refreshes,
    };
  }

  #statusWithNoUser(): Asker['status'] {
    if (this.isLoading) return 'loading';
    if (this.failure) return 'failed';
    if (!this.claims) return 'guest';
    if (this.#loadings().some(({ user }) => user === null)) return 'refused';
    return this.hasOwnReady && this.#isOverridden('user') ? 'guest' : 'known';
  }
}

function userIn(session: Session): unknown {
  // Our own loader has seen to `isAuthenticated`, which is slow to read on ember-simple-auth.
  const loaded = session[LOADER]?.user;
  if (loaded && loaded === session.currentUser) return loaded;

  return session.isAuthenticated === false ? null : session.currentUser;
}
