import { get } from '@ember/object';
import { dependentKeyCompat } from '@ember/object/compat';
import { createCache, getValue } from '@glimmer/tracking/primitives/cache';

type Reader = (proxy: object, key: string, read: () => unknown) => unknown;

/**
 * Reads the keys of one proxy so that computed properties can depend on them. Otherwise one that
 * depends on "ability.canEdit" would keep an old yes.
 */
export function classicReader(): Reader {
  const witnesses = new Map<string, ReturnType<typeof createCache>>();
  let isWitnessing = false;

  function witness(proxy: object, key: string): void {
    isWitnessing = true;
    get(proxy, key);
    isWitnessing = false;
  }

  return (proxy, key, read) => {
    if (isWitnessing) return undefined;

    // Ember forgets a change to a `dependentKeyCompat` key if the key is read before anyone has
    // looked at its tag. This looks.
    if (!witnesses.has(key))
      witnesses.set(
        key,
        createCache(() => witness(proxy, key)),
      );
    getValue(witnesses.get(key)!);

    return dependentKeyCompat({}, key, { get: read }).get!.call(
      proxy,
    ) as unknown;
  };
}
