import { describe, fail } from '../core/errors.ts';
import { INSTANTIATE } from '../core/keys.ts';
import { isPlainObject } from '../core/plain.ts';
import { pathOf } from '../core/strings.ts';
import type { NativeAbility } from '../core/ability.ts';
import type { AbilityClass, Catalog } from '../core/finder.ts';

/** Finds abilities in the `abilities` option. As in an app, `blogPost` and `blog-post` are one name. */
export function catalogOf(abilities: unknown): Catalog {
  if (!isPlainObject(abilities)) {
    fail(
      `createAuthorizer() needs abilities, as in { abilities: { post: PostAbility } }, but got ${describe(abilities)}.`,
    );
  }

  const byPath = new Map<string, Omit<AbilityClass, 'name'>>();
  for (const [name, value] of Object.entries(abilities)) {
    const Class = value as typeof NativeAbility | undefined;
    const make =
      Class?.[INSTANTIATE]?.() ??
      fail(
        `the ${name} ability must be a class that extends Ability, but is ${describe(value)}. If it is a module, pass its default export.`,
      );
    if (byPath.has(pathOf(name)))
      fail(`two abilities are named ${pathOf(name)}.`);
    // The type is that of a factory from Ember's container. A server reads only its `class`, hence the cast.
    const factory = { class: Class } as unknown as AbilityClass['factory'];
    byPath.set(pathOf(name), { factory, make });
  }

  return {
    isFixed: true,
    search(names) {
      const name = names.find((name) => byPath.has(pathOf(name)));
      return name ? { name, ...byPath.get(pathOf(name))! } : undefined;
    },
    howToAdd: () => 'Add it to the abilities of createAuthorizer().',
  };
}
