import { shadow } from '../core/properties.ts';
import type Transition from '@ember/routing/transition';

/** What routing uses of ember-simple-auth's session, and of its OIDC subclass. A plain one has none of it. */
export interface Session {
  attemptedTransition?: unknown;
  /** Set if the session outlives a reload. */
  redirectTargetKey?: string | null;
  store?: { on?(event: string, listener: (event: never) => void): void };
  clearRedirectTarget?(): void;
  invalidate?: unknown;
  requireAuthentication?: (
    transition: Transition,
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
