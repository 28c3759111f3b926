import ApplicationInstance from '@ember/application/instance';
import EngineInstance from '@ember/engine/instance';
import { getOwner } from '@ember/owner';
import { isDevelopingApp, macroCondition } from '@embroider/macros';
import { fail } from '../core/errors.ts';
import { DEV } from './dev.ts';
import type Owner from '@ember/owner';

export function ownerOf(object: object): Owner {
  return (
    getOwner(object) ??
    fail(
      DEV
        ? `this ${object.constructor.name} has no owner. Get it from the container, or call setOwner() on it.`
        : 'an object has no owner.',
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

/** The full name of a route. In an engine, names are relative, as they are for its links. */
export function routeIn(owner: Owner | undefined, name: string): string {
  const { mountPoint } = (owner ?? {}) as { mountPoint?: string };
  if (!mountPoint) return name;
  return name === 'application' ? mountPoint : `${mountPoint}.${name}`;
}

/** Where to look things up, nearest first. */
export function ownersFrom(owner: Owner): Owner[] {
  return [...new Set([owner, hostOf(owner)])];
}

/** Whether the container has made `name` already. */
export function hasInstance(owner: Owner, name: string): boolean {
  return ownersFrom(owner).some(
    (place) =>
      (place as { __container__?: { cache: Record<string, unknown> } })
        .__container__?.cache[name],
  );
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
