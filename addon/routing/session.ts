import { ignore } from '../core/async.ts';
import { shadow } from '../core/properties.ts';
import type Transition from '@ember/routing/transition';

/** What routing uses of ember-simple-auth's session, and of its OIDC subclass. A plain one has none of it. */
export interface Session {
  attemptedTransition?: unknown;
  /** Set if the session outlives a reload. */
  redirectTargetKey?: string | null;
  data?: { authenticated?: { expireTime?: number } };
  /** The inner session. A subclass may have put its data store in place of `store`. */
  session?: Session;
  store?: { on?(event: string, listener: (event: never) => void): void };
  clearRedirectTarget?(): void;
  invalidate?: unknown;
  requireAuthentication?: (
    transition: Transition | null,
    redirect: () => void,
  ) => unknown;
  setRedirectTarget?(url: string): void;
  singleLogout?: unknown;
}

/** Calls `listener` before each call of that method. No event tells when a sign-out begins. */
export function beforeCall(
  session: Session | undefined,
  method: 'invalidate' | 'singleLogout',
  listener: () => void,
): void {
  const original = session?.[method];
  if (typeof original !== 'function') return;

  shadow(session!, method, (...args: unknown[]): unknown => {
    listener();
    return original.apply(session, args) as unknown;
  });
}

/** ember-simple-auth-oidc has no timer: it renews an expired token when a route asks for a sign-in. */
export function renewToken(session: Session | undefined): unknown {
  const { expireTime = Infinity } = session?.data?.authenticated ?? {};
  return (
    expireTime <= Date.now() && session!.requireAuthentication?.(null, ignore)
  );
}
