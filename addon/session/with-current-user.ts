/* eslint-disable @typescript-eslint/no-explicit-any -- a mixin's constructor must take `any[]`, and each authenticator stores its own data */

import { get } from '@ember/object';
import { getOwner } from '@ember/owner';
import { isTesting } from '@embroider/macros';
import { ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { LOADER } from '../core/keys.ts';
import { targetIn } from '../ember/transition.ts';
import { watch } from '../ember/watch.ts';
import { userKeyIn } from './claims.ts';
import { followInnerSession } from './inner-session.ts';
import { tenantKeyIn } from './login.ts';
import { isLogoutRoute } from './logout-route.ts';
import { UserLoader } from './user-loader.ts';
import type Owner from '@ember/owner';
import type { CurrentUser } from '../core/types.ts';
import type { InnerSession } from './inner-session.ts';

/** What `withCurrentUser` adds to a session service. */
declare class SessionWithUser {
  constructor(...args: any[]);
  /** The signed-in user, or `null`. */
  get currentUser(): CurrentUser | null;
  set currentUser(user: CurrentUser | null);
  /** Whether `loadUser` is under way, for a first load or a reload. */
  get isLoadingUser(): boolean;
  /** What the last `loadUser` threw, or `null`. */
  get userError(): unknown;
  /** Implement this: returns the user for `session.data.authenticated`. */
  loadUser(data: any): unknown;
  /** What in the stored data tells one user from another. */
  userKey(data: any): unknown;
  /** What in the stored data tells one tenant from another. */
  tenantKey(data: any): unknown;
  /** Called when `loadUser` fails. Override it to sign out, for instance. */
  handleUserError(error: unknown): unknown;
  /** Called when a different user is signed in. It loads the app anew, so that nothing of the last one is left. */
  handleUserChange(): unknown;
  /** Ends a session that the server refuses. Unlike `invalidate()`, it lets `<SignInAgain>` keep the page. */
  expire(): Promise<void>;
  /** Loads the user again. Resolves when done; a failure shows in `userError`. */
  reloadUser(): Promise<void>;
}

interface SimpleAuthSession {
  session?: InnerSession;
  init(...args: unknown[]): void;
  setup(): unknown;
  authenticate(...args: unknown[]): unknown;
  invalidate(...args: unknown[]): unknown;
  prohibitAuthentication(...args: unknown[]): unknown;
}

/** Adds a `currentUser` that follows the session to ember-simple-auth's session service. */
export function withCurrentUser<Base extends new (...args: any[]) => object>(
  SessionService: Base,
): Base & typeof SessionWithUser {
  if (typeof SessionService !== 'function') refuseBase();
  const Session = SessionService as unknown as new () => SimpleAuthSession;

  class WithCurrentUser extends Session implements SessionWithUser {
    declare tenantKey: (data: unknown) => unknown;
    [LOADER] = new UserLoader(this);
    #setup: Promise<void> | undefined;
    #expiry: Promise<void> | undefined;

    // eslint-disable-next-line ember/classic-decorator-hooks -- a subclass's fields are set by then
    override init(...args: unknown[]): void {
      super.init(...args);
      // Only now: the prototype of a classic class, as in version 6, is filled in late.
      if (typeof super.setup !== 'function') refuseBase();
      // Not in setup(), which ember-simple-auth's test helpers never call.
      const loader = this[LOADER];
      if (this.session) followInnerSession(this.session, this, loader);
      // For a write that goes round the inner session, as when its store fails.
      watch(
        this,
        () => get(this, 'isAuthenticated') && get(this, 'data.authenticated'),
        () => loader.follow('a token refresh'),
      );
    }

    /** Stays true while `<SignInAgain>` keeps a page, whose layout may be inside an `{{#if}}` on this. */
    get isAuthenticated(): unknown {
      const stock: unknown = Reflect.get(
        Session.prototype as object,
        'isAuthenticated',
        this,
      );
      return stock || !!this[LOADER].pause.current;
    }

    get currentUser(): CurrentUser | null {
      return this[LOADER].user ?? null;
    }

    set currentUser(user: CurrentUser | null) {
      this[LOADER].user = user ?? null;
    }

    get isLoadingUser(): boolean {
      return this[LOADER].isFetching;
    }

    get userError(): unknown {
      return this[LOADER].failure?.error ?? null;
    }

    override async setup(): Promise<void> {
      const loader = this[LOADER];

      // Once only: each call of the original attaches its event handlers again.
      this.#setup ??= loader.restoring = Promise.resolve(super.setup())
        .then(ignore)
        .finally(() => (loader.restoring = undefined));
      await this.#setup;
      // The application route may call this at each change of query, so it waits only if there is no user yet.
      if (!loader.user && !isSigningOut(getOwner(this))) await loader.settled();
    }

    override async authenticate(...args: unknown[]): Promise<unknown> {
      const loader = this[LOADER];
      const { hasNoUser } = loader;
      const signIn = { isByRoute: !!targetIn(getOwner(this)) };

      loader.signIns.add(signIn);
      try {
        const result = await super.authenticate(...args);
        // ember-simple-auth counted them as signed in already, and would leave them on the login page.
        if (hasNoUser) this.session?.trigger('authenticationSucceeded');
        return result;
      } finally {
        loader.signIns.delete(signIn);
      }
    }

    override async invalidate(...args: unknown[]): Promise<unknown> {
      const loader = this[LOADER];
      loader.signOuts++;
      try {
        // A page that is being kept may have a session again, whose user has yet to load.
        const result = await super.invalidate(...args);
        loader.discard();
        return result;
      } finally {
        loader.signOuts--;
      }
    }

    expire(): Promise<void> {
      // Once for all the requests that get a 401 together.
      return (this.#expiry ??= Promise.resolve(super.invalidate())
        .then(ignore)
        .finally(() => (this.#expiry = undefined)));
    }

    override prohibitAuthentication(...args: unknown[]): unknown {
      // Or a login route would send them back to the guard that sent them there.
      return this[LOADER].hasNoUser || super.prohibitAuthentication(...args);
    }

    loadUser(): unknown {
      fail(
        'withCurrentUser() needs a loadUser(data) method on your session service.',
      );
    }

    userKey(data: unknown): unknown {
      return userKeyIn(data);
    }

    handleUserChange(): void {
      // FastBoot has no location.
      if (isTesting() || !globalThis.location) return;
      // The user may refuse to leave, and must then not be shown what the last one loaded.
      this[LOADER].isStopped = true;
      location.replace(getOwner(this)!.lookup('service:router').rootURL);
    }

    handleUserError(): unknown {
      return undefined;
    }

    reloadUser(): Promise<void> {
      return this[LOADER].reload();
    }
  }

  // This very function, by which a login tells the stock claims from an app's own key.
  WithCurrentUser.prototype.tenantKey = tenantKeyIn;

  // The compiler cannot see that the class extends `Base`.
  return WithCurrentUser as unknown as Base & typeof SessionWithUser;
}

/** Signing out must work while the server that has the user is slow or down. */
function isSigningOut(owner: Owner | undefined): boolean {
  const target = targetIn(owner);
  return !!target && isLogoutRoute(owner!.lookup('service:can'), target);
}

function refuseBase(): never {
  fail(
    "withCurrentUser() expects ember-simple-auth's session service class, with the setup() of version 4.2 or later.",
  );
}
