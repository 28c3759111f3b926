/* eslint-disable @typescript-eslint/no-explicit-any -- a mixin's constructor must take `any[]`, and each authenticator stores its own data */

import { getOwner } from '@ember/owner';
import { ignore } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { LOADER } from '../core/keys.ts';
import { targetIn } from '../ember/transition.ts';
import { tenantKeyIn, userKeyIn } from './claims.ts';
import { isLogoutRoute } from './logout-route.ts';
import { UserLoader } from './user-loader.ts';
import type Owner from '@ember/owner';
import type { CurrentUser } from '../core/types.ts';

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
  /** Loads the user again. Resolves when done; a failure shows in `userError`. */
  reloadUser(): Promise<void>;
}

interface SimpleAuthSession {
  session?: { trigger?(event: string): void };
  init(...args: unknown[]): void;
  setup(): unknown;
  authenticate(...args: unknown[]): unknown;
  prohibitAuthentication(...args: unknown[]): unknown;
}

/** Adds a `currentUser` that follows the session to ember-simple-auth's session service. */
export function withCurrentUser<Base extends new (...args: any[]) => object>(
  SessionService: Base,
): Base & typeof SessionWithUser {
  if (typeof SessionService !== 'function') refuseBase();
  const Session = SessionService as unknown as new () => SimpleAuthSession;

  class WithCurrentUser
    extends Session
    implements Omit<SessionWithUser, 'tenantKey'>
  {
    [LOADER] = new UserLoader(this);
    #setup: Promise<void> | undefined;

    // eslint-disable-next-line ember/classic-decorator-hooks -- a subclass's fields are set by then
    override init(...args: unknown[]): void {
      super.init(...args);
      // Only now: the prototype of a classic class, as in version 6, is filled in late.
      if (typeof super.setup !== 'function') refuseBase();
      // Not in setup(), which ember-simple-auth's test helpers never call.
      this[LOADER].start();
    }

    get currentUser(): CurrentUser | null {
      return this[LOADER].user ?? null;
    }

    set currentUser(user: CurrentUser | null) {
      this[LOADER].user = user ?? null;
    }

    get isLoadingUser(): boolean {
      return this[LOADER].isLoading;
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

    override authenticate(...args: unknown[]): Promise<unknown> {
      const loader = this[LOADER];
      const { hasNoUser } = loader;
      const source = targetIn(getOwner(this))
        ? 'a sign-in by a route'
        : 'a sign-in';

      return loader.signIn(source, async () => {
        const result = await super.authenticate(...args);
        // ember-simple-auth counted them as signed in already, and would leave them on the login page.
        if (hasNoUser) this.session?.trigger?.('authenticationSucceeded');
        return result;
      });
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

    handleUserError(): unknown {
      return undefined;
    }

    reloadUser(): Promise<void> {
      return this[LOADER].reload();
    }
  }

  // Not in the class, which would hide a member of that name that the app's base class has.
  if (!('tenantKey' in Session.prototype))
    Object.assign(WithCurrentUser.prototype, { tenantKey: tenantKeyIn });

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
