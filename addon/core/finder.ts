import { singularize } from 'ember-inflector';
import { describe, fail } from './errors.ts';
import { INSTANTIATE } from './keys.ts';
import { ownersFrom, remember } from '../ember/owner.ts';
import { dasherize, isRuleName, ruleNameFor, split } from './strings.ts';
import type Owner from '@ember/owner';
import type { FactoryManager } from '@ember/owner';
import type { Ability } from './ability.ts';

/** An ability class, and where it was found. */
export interface Found {
  name: string;
  owner: Owner;
  factory: FactoryManager<object>;
  /** Unset for a classic ability, which the container makes. */
  NativeClass: typeof Ability | undefined;
}

export interface Resolved {
  propertyName: string;
  /** The rule that an ability with the default `parseProperty` is asked. */
  rule: string | undefined;
  /** The ability's name if none is found. */
  singular: () => string;
  found: () => Found | undefined;
}

const MOST_CACHED = 5000;

/** Resolves strings and names to ability classes, for one app or engine. */
export class Finder {
  #owners: Owner[];
  #strings = new Map<string, Resolved>();
  #names = new Map<string, () => Found | undefined>();

  constructor(owner: Owner) {
    this.#owners = ownersFrom(owner);
  }

  resolve(string: string): Resolved {
    return this.#strings.get(string) ?? this.#resolveAnew(string);
  }

  /** Finds the ability with exactly this name. */
  find(name: string): Found | undefined {
    if (typeof name !== 'string') {
      fail(`expected the name of an ability, but got ${describe(name)}.`);
    }
    const lookUp =
      this.#names.get(name) ??
      store(
        this.#names,
        name,
        remember(() => this.#search([dasherize(name)])),
      );
    return lookUp() ?? void this.#names.delete(name);
  }

  #resolveAnew(string: string): Resolved {
    const [propertyName, word] = split(string);
    const singular = () => singularize(word);
    const found = remember(() => this.#search([word, singular()]));
    const name = ruleNameFor(propertyName);
    const rule = isRuleName(name) ? name : undefined;
    const resolved = { propertyName, rule, singular, found };

    // A miss is not kept: the ability may be registered later.
    return found() ? store(this.#strings, string, resolved) : resolved;
  }

  #search(names: string[]): Found | undefined {
    for (const owner of this.#owners) {
      // Resolvers read ":" and "@" as a type and a namespace.
      for (const name of names.filter((name) => /^[^:@]+$/.test(name))) {
        // Resolvers pluralise a type by adding "s", so "abilitie" reaches app/abilities/.
        const factory =
          owner.factoryFor(`ability:${name}`) ??
          owner.factoryFor(`abilitie:${name}`);

        if (factory) {
          const Class = factory.class as typeof Ability;
          return {
            name,
            owner,
            factory,
            NativeClass: INSTANTIATE in Class ? Class : undefined,
          };
        }
      }
    }
    return undefined;
  }
}

function store<T>(cache: Map<string, T>, key: string, value: T): T {
  if (cache.size >= MOST_CACHED) cache.clear();
  cache.set(key, value);
  return value;
}

export function failUnknownAbility(name: string, string: string): never {
  fail(
    `"${string}" needs the ${name} ability, which does not exist.\nCreate app/abilities/${name}.js (or .ts) with: ember generate ability ${name}`,
  );
}
