import { registerDestructor } from '@ember/destroyable';
import { Cell } from '../ember/cell.ts';
import { shadow } from '../core/properties.ts';

/** How long the provider's logout page has to arrive. There may be none. */
const PATIENCE = 10_000;

/**
 * Tells whether ember-simple-auth-oidc's `singleLogout()` is leaving for the provider. A trip to the
 * login route would overtake it, and the provider would sign the user straight back in.
 */
export function followSingleLogout(
  session: { singleLogout?: (...args: unknown[]) => unknown } | undefined,
): () => boolean {
  const isLeaving = new Cell(false);
  const original = session?.singleLogout;

  if (typeof original === 'function') {
    shadow(session!, 'singleLogout', (...args: unknown[]) => {
      isLeaving.value = true;
      const timer = setTimeout(() => (isLeaving.value = false), PATIENCE);
      registerDestructor(session!, () => clearTimeout(timer));
      return original.apply(session, args);
    });
  }
  return () => isLeaving.value;
}
