import { get } from '@ember/object';
import { andThen } from '../core/async.ts';
import { Cached } from '../ember/cached.ts';
import { testSeam } from '../ember/cell.ts';
import { fail } from '../core/errors.ts';
import { grantsOfUser, isGranted, readFrom } from '../core/grants.ts';
import { ownersFrom, remember } from '../ember/owner.ts';
import { grantsInClaims } from './claims.ts';
import { LOADING } from './loading.ts';
import { UserSlot } from './user-slot.ts';
import type Owner from '@ember/owner';
import type { MaybePromise } from '../core/async.ts';
import type { GrantList } from '../core/grants.ts';
import type { CurrentUser, GrantKind, Identity } from '../core/types.ts';
import type { Loading } from './loading.ts';

/** The members of the service through which an app supplies its own user. */
export type UserSource = Record<GrantKind | 'user', unknown> & {
  ready(): unknown;
};

interface Session {
  isAuthenticated?: unknown;
  currentUser?: unknown;
  [LOADING]?: Loading;
}

const MOST_TRIES = 10;

/** Who is asking: what the session says, unless the app's service overrides it. */
export class SessionIdentity implements Identity {
  /** Who a test is acting as, in place of the session. */
  readonly actor = testSeam<{ user: CurrentUser | null }>();
  #source: UserSource;
  #isOverridden: (member: keyof UserSource) => boolean;
  #session: () => Session | undefined;
  #sessionSlot: UserSlot | undefined;
  #inSource: UserSlot;
  #facts: Cached<object>;

  constructor(
    owner: Owner,
    source: UserSource,
    isOverridden: (member: keyof UserSource) => boolean,
  ) {
    this.#facts = new Cached(() => [this.user, this.isSignedIn, this.claims]);
    this.#source = source;
    this.#isOverridden = isOverridden;
    this.#session = remember(() =>
      ownersFrom(owner)
        .map((place) => place.lookup('service:session'))
        .find(Boolean),
    );

    this.#inSource = new UserSlot(
      source,
      ['user'],
      () => source.user,
      () => this.claims,
    );
  }

  get #inSession(): UserSlot | undefined {
    const session = this.#session();
    if (session !== this.#sessionSlot?.holder) {
      this.#sessionSlot =
        session &&
        new UserSlot(
          session,
          ['isAuthenticated', 'currentUser'],
          () => userIn(session),
          () => this.claims,
        );
    }
    return this.#sessionSlot;
  }

  get session(): object | undefined {
    return this.#session();
  }

  get user(): CurrentUser | null {
    const actor = this.actor.value;
    return actor ? actor.user : this.#inSource.user;
  }

  /** The user if the service does not override it. */
  get sessionUser(): CurrentUser | null {
    const actor = this.actor.value;
    return actor ? actor.user : (this.#inSession?.user ?? null);
  }

  get isSignedIn(): boolean {
    if (this.actor.value) return this.user !== null;
    return Boolean(readFrom(this.session, 'isAuthenticated') ?? this.user);
  }

  /** What the authenticator stored. Only `get()` tracks this path. */
  get claims(): unknown {
    return this.actor.value ||
      readFrom(this.session, 'isAuthenticated') === false
      ? undefined
      : readFrom(this.session, 'data.authenticated');
  }

  get isLoading(): boolean {
    return this.loadings().some((loading) => loading.isLoading);
  }

  get failure(): { error: unknown } | undefined {
    return this.loadings().find((loading) => loading.failure)?.failure;
  }

  /** There should be a user, but they are still loading or have failed to. */
  get isUnknown(): boolean {
    return !this.user && (this.isLoading || Boolean(this.failure));
  }

  /** The same object for as long as the same person is asking. Reading it tracks that. */
  get facts(): object {
    return this.#facts.value;
  }

  /** Names the person across reloads and tabs, if anything does. */
  get key(): string | undefined {
    const session = this.session as { userKey?(data: unknown): unknown };
    if (!this.isSignedIn) return undefined;
    const key = session?.userKey?.(this.claims) ?? readFrom(this.user, 'id');
    return key == null ? undefined : JSON.stringify(key);
  }

  /** The same for as long as the same person is asking. */
  get person(): unknown {
    return this.key ?? this.user;
  }

  /** Whether only the app knows when its user has loaded. */
  get hasOwnReady(): boolean {
    return !this.actor.value && this.#isOverridden('ready');
  }

  has(kind: GrantKind, name: string): boolean {
    const lists = this.#isOverridden(kind)
      ? [get(this.#source, kind)]
      : this.grants(kind);
    return isGranted(lists, kind, name) && !this.isUnknown;
  }

  /** The grants if the service does not override them. */
  grants(kind: GrantKind): GrantList[] {
    // The claims may be those of someone whom the server is about to refuse.
    if (this.isUnknown) return [];
    const { user } = this;
    if (!user && this.hasOwnReady && this.#isOverridden('user')) return [];
    return grantsOfUser(user, kind).concat(grantsInClaims(this.claims, kind));
  }

  loadings(): Loading[] {
    if (this.actor.value) return [];
    return [
      this.#session()?.[LOADING],
      this.#inSession?.loading,
      this.#inSource.loading,
    ].filter((loading) => loading !== undefined);
  }

  /**
   * Waits until no user is loading. A check must not retry a failed load: rules make checks, and
   * each failure would run them again.
   */
  wait(mayRetry: boolean): MaybePromise<void> {
    for (const loading of this.loadings()) {
      const waiting = loading.wait(mayRetry);
      if (waiting) return waiting.then(() => this.wait(mayRetry));
    }
  }

  /** Does `work` once the user is known, and again if the user changed before it was done. */
  whenKnown<T>(
    work: () => MaybePromise<T>,
    { mayRetry = false } = {},
    tries = 1,
  ): MaybePromise<T> {
    if (tries > MOST_TRIES) {
      fail('the user changes each time a rule runs, so it has no answer.');
    }
    const ready = this.hasOwnReady
      ? andThen(this.#source.ready(), () =>
          this.#inSource.loading?.wait(mayRetry),
        )
      : this.wait(mayRetry);

    return andThen(ready, () => {
      // The session may have changed in the moment that it took to get here.
      if (!this.hasOwnReady && this.isLoading)
        return this.whenKnown(work, { mayRetry }, tries + 1);

      const { facts } = this;
      return andThen(work(), (result) =>
        facts === this.facts
          ? result
          : this.whenKnown(work, { mayRetry }, tries + 1),
      );
    });
  }
}

function userIn(session: Session): unknown {
  // Our own loader has seen to `isAuthenticated`, which is slow to read on ember-simple-auth.
  const loaded = session[LOADING]?.user;
  if (loaded && loaded === session.currentUser) return loaded;

  return session.isAuthenticated === false ? null : session.currentUser;
}
