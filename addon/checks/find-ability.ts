import { INSTANTIATE } from '../core/keys.ts';
import { DEV } from '../ember/dev.ts';
import { ownersFrom } from '../ember/owner.ts';
import type Owner from '@ember/owner';
import type { NativeAbility } from '../core/ability.ts';
import type { Catalog } from '../core/finder.ts';

/** The abilities that the container of an app has, or those of an engine and then its host's. */
export function abilitiesIn(appOrEngine: Owner): Catalog {
  const owners = ownersFrom(appOrEngine);
  return {
    isFixed: !DEV,
    search(names) {
      for (const owner of owners) {
        // Resolvers read ":" and "@" as a type and a namespace.
        for (const name of names.filter((name) => /^[^:@]+$/.test(name))) {
          // Resolvers pluralise a type by adding "s", so "abilitie" reaches app/abilities/.
          const factory =
            owner.factoryFor(`ability:${name}`) ??
            owner.factoryFor(`abilitie:${name}`);

          if (factory) {
            const Class = factory.class as typeof NativeAbility;
            return { name, factory, make: Class[INSTANTIATE]?.(owner) };
          }
        }
      }
    },
    howToAdd: (name) =>
      `Create app/abilities/${name}.js (or .ts) with: ember generate ability ${name}`,
  };
}
