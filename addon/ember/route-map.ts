/* eslint-disable ember/no-private-routing-service */

// Looks at routes without making them. Nothing public does.

import { RouterInternals } from './router.ts';
import type Owner from '@ember/owner';
import type Route from '@ember/routing/route';

interface Peekable extends Owner {
  __registry__: {
    normalize(name: string): string;
    registrations: Record<string, unknown>;
    resolver?: { resolve(name: string): unknown } | null;
    fallback: Peekable['__registry__'] | null;
  };
}

interface LazyRouter {
  _engineInfoByRoute: Record<
    string,
    { name: string; instanceId: number; localFullName: string } | undefined
  >;
  _engineInstances: Record<string, Record<number, Owner> | undefined>;
  /** Only Embroider's router has it. */
  lazyRoute?(name: string): unknown;
  registeredBundles?: Map<unknown, { loaded: boolean }>;
}

/** A route's class, if it has one, without making the route or loading its code. */
export function peekAtRoute(
  host: Owner,
  name: string,
): { isLoaded: boolean; Class?: { prototype: Route }; owner?: Owner } {
  const router: LazyRouter = host.lookup('router:main') as never;
  const engine = router._engineInfoByRoute[name];
  const owner = engine
    ? router._engineInstances[engine.name]?.[engine.instanceId]
    : host;
  const bundle = router.lazyRoute?.(name);
  if (!owner || (bundle && !router.registeredBundles?.get(bundle)?.loaded))
    return { isLoaded: false };

  // Not `factoryFor`: it would remember a miss, and a lazy route would lose its class and its guards.
  const fullName = `route:${engine?.localFullName ?? name}`;
  let Class: unknown;
  for (
    let registry: Peekable['__registry__'] | null = (owner as Peekable)
      .__registry__;
    registry && !Class;
    registry = registry.fallback
  ) {
    const key = registry.normalize(fullName);
    Class = registry.resolver?.resolve(key) ?? registry.registrations[key];
  }
  return { isLoaded: true, Class: Class as { prototype: Route }, owner };
}

/** Every name in the router's map, with those of engines and substates. */
export function routeNames(host: Owner): string[] {
  return Object.keys(new RouterInternals(host).microlib.recognizer.names);
}
