// All that routing knows of ember-simple-auth's session, and of its OIDC subclass. A plain session has
// none of it.

import { set } from '@ember/object';
import { attempt, ignore } from '../core/async.ts';
import { shadow } from '../core/properties.ts';
import type Transition from '@ember/routing/transition';

export interface Session {
  attemptedTransition?: unknown;
  isAuthenticated?: unknown;
  data?: { authenticated?: { expireTime?: number } };
  /** The inner session. A subclass may have put its data store in place of `store`. */
  session?: Session;
  store?: Store;
  clearRedirectTarget?(): void;
  invalidate?: unknown;
  requireAuthentication?: (
    transition: Transition | null,
    redirect: () => void,
  ) => unknown;
  setRedirectTarget?(url: string): void;
  singleLogout?: unknown;
}

interface Store {
  /** One of these two is set if the session outlives a reload. */
  key?: string;
  cookieName?: string;
  on?(event: string, listener: (event: never) => void): void;
}

interface StoredData {
  authenticated?: object;
}

export function storeOf(session: Session | undefined): Store | undefined {
  return session?.session?.store ?? session?.store;
}

/** Tells the session that a guest was turned away. It writes to storage, which may throw. */
export function requireSignIn(
  session: Session | undefined,
  attempted: Transition,
  redirect: () => void,
): unknown {
  return attempt(
    () => session?.requireAuthentication?.(attempted, redirect),
    ignore,
  );
}

/** Sets or clears the URL that ember-simple-auth stores for whoever signs in next, in any tab. */
export function setRedirectTarget(
  session: Session | undefined,
  url?: string,
): void {
  void attempt(
    () =>
      url
        ? session?.setRedirectTarget?.(url)
        : session?.clearRedirectTarget?.(),
    ignore,
  );
}

/** Sets what ember-simple-auth retries after a sign-in. */
export function setAttempted(
  session: Session | undefined,
  attempted: unknown,
): void {
  if (session?.requireAuthentication)
    set(session, 'attemptedTransition', attempted);
}

/** Calls `listener` when a sign-out begins, which no event tells. */
export function onSignOut(
  session: Session | undefined,
  listener: () => void,
): void {
  // The inner session's, which `expire()` calls too.
  const inner = session?.session ?? session;
  wrap(inner, 'invalidate', (invalidate) => {
    if ((inner as Session).isAuthenticated) {
      listener();
      return invalidate();
    }
    // When two requests get a 401, the second `invalidate()` would forget the page to return to.
    const { attemptedTransition } = session!;
    const result = invalidate();
    setAttempted(session, attemptedTransition);
    return result;
  });
}

/** Calls `listener` when ember-simple-auth-oidc is about to leave for the provider's logout page. */
export function onSingleLogout(
  session: Session | undefined,
  listener: () => void,
): void {
  wrap(session, 'singleLogout', (singleLogout) => {
    listener();
    return singleLogout();
  });
}

/** With ember-simple-auth-oidc, tells `listener` of each write by another tab, and whether it signed out. */
export function onOtherOidcTab(
  session: Session | undefined,
  listener: (hasSignedOut: boolean) => void,
): void {
  if (!session?.singleLogout) return;

  // Before ember-simple-auth 7, the event is the data itself.
  storeOf(session)?.on?.(
    'sessionDataUpdated',
    (event: StoredData & { detail?: StoredData }) => {
      const { authenticated = {} } = event.detail ?? event;
      listener(Object.keys(authenticated).length === 0);
    },
  );
}

/** ember-simple-auth-oidc has no timer: it renews an expired token when a route asks for a sign-in. */
export function renewToken(session: Session | undefined): unknown {
  const { expireTime = Infinity } = session?.data?.authenticated ?? {};
  return (
    expireTime <= Date.now() && session!.requireAuthentication?.(null, ignore)
  );
}

function wrap(
  session: Session | undefined,
  method: 'invalidate' | 'singleLogout',
  wrapper: (original: () => unknown) => unknown,
): void {
  const original = session?.[method];
  if (typeof original !== 'function') return;

  shadow(session!, method, (...args: unknown[]) =>
    wrapper((): unknown => original.apply(session, args)),
  );
}
