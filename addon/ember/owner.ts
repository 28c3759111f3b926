import ApplicationInstance from '@ember/application/instance';
import EngineInstance from '@ember/engine/instance';
import { getOwner } from '@ember/owner';
import { isDevelopingApp, macroCondition } from '@embroider/macros';
import { fail } from '../core/errors.ts';
import type Owner from '@ember/owner';

export function ownerOf(object: object): Owner {
  return (
    getOwner(object) ??
    fail(
      `this ${object.constructor.name} has no owner. Get it from the container, or call setOwner() on it.`,
    )
  );
}

/** The app's own owner: `owner` itself, unless that is an engine. */
export function hostOf(owner: Owner): Owner {
  // Every engine is handed the host's router.
  return owner instanceof EngineInstance &&
    !(owner instanceof ApplicationInstance)
    ? // eslint-disable-next-line ember/no-private-routing-service -- only for its owner
      ownerOf(owner.lookup('router:main') as object)
    : owner;
}

/** Where to look things up, nearest first. */
export function ownersFrom(owner: Owner): Owner[] {
  return [...new Set([owner, hostOf(owner)])];
}

/**
 * Keeps the result of a look-up, as in the container. Development builds look again each time, because tests
 * register and replace things while the app runs.
 */
export function remember<T>(lookUp: () => T): () => T {
  if (macroCondition(isDevelopingApp())) return lookUp;

  let isKnown = false;
  let value: T;
  return () => {
    if (!isKnown) {
      value = lookUp();
      isKnown = true;
    }
    return value;
  };
}
