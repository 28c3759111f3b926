import { DEV, remember, singularize } from '../ember/platform.ts';
import { describe, fail } from './errors.ts';
import { store } from './store.ts';
import { dasherize, isRuleName, ruleNameFor, split } from './strings.ts';
import type { FactoryManager } from '../ember/platform.ts';
import type { NativeAbility } from './ability.ts';
import type { Check } from './check.ts';

/** An ability class, and the name that it was found under. */
export interface AbilityClass {
  name: string;
  factory: FactoryManager<object>;
  /** Makes a native ability. Unset if only the container can make one. */
  make: ((check: Check) => NativeAbility) | undefined;
}

/** Where abilities are kept: Ember's container, or the list that a server gave. */
export interface Catalog {
  /** The first of these names that is an ability's. */
  search(names: string[]): AbilityClass | undefined;
  /** What to do about an ability that is missing. */
  howToAdd(name: string): string;
}

interface Parsed {
  propertyName: string;
  /** The rule that an ability with the stock `parseProperty` is asked. */
  rule: string | undefined;
  /** The ability's name if none is found. */
  singular: () => string;
  abilityClass: () => AbilityClass | undefined;
  /** The same, in production, where it cannot change. */
  found: AbilityClass | undefined;
}

/** Resolves strings and names to ability classes, for one app, engine or server. */
export class Finder {
  #catalog: Catalog;
  #strings = new Map<string, Parsed>();
  #names = new Map<string, () => AbilityClass | undefined>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** The class that answers a check, whose ability and rule it also names. */
  classFor(check: Check): AbilityClass {
    if (check.ability !== undefined) return this.require(check.ability, check);

    const parsed = this.parse(check.string);
    const abilityClass =
      parsed.found ??
      parsed.abilityClass() ??
      this.#failUnknown(parsed.singular(), check);
    check.ability = abilityClass.name;
    check.propertyName = parsed.propertyName;
    check.rule = parsed.rule;
    return abilityClass;
  }

  parse(string: string): Parsed {
    return this.#strings.get(string) ?? this.#parseAnew(string);
  }

  /** Finds the ability with exactly this name. */
  find(name: string): AbilityClass | undefined {
    if (typeof name !== 'string') {
      fail(`expected the name of an ability, but got ${describe(name)}.`);
    }
    const lookUp =
      this.#names.get(name) ??
      store(
        this.#names,
        name,
        remember(() => this.#catalog.search([dasherize(name)])),
      );
    return lookUp() ?? void this.#names.delete(name);
  }

  /** The same, for a check that cannot do without it. */
  require(name: string, check: Check): AbilityClass {
    const abilityClass = this.find(name) ?? this.#failUnknown(name, check);
    check.ability = abilityClass.name;
    return abilityClass;
  }

  #parseAnew(string: string): Parsed {
    const [propertyName, word] = split(string);
    const singular = () => singularize(word);
    const abilityClass = remember(() =>
      this.#catalog.search([word, singular()]),
    );
    const name = ruleNameFor(propertyName);
    // As a key, the name becomes a string that the engine looks up at once.
    const [rule] = isRuleName(name) ? Object.keys({ [name]: 0 }) : [];
    const found = DEV ? undefined : abilityClass();
    const parsed = { propertyName, rule, singular, abilityClass, found };

    // A miss is not kept: the ability may be registered later.
    return abilityClass() ? store(this.#strings, string, parsed) : parsed;
  }

  #failUnknown(name: string, { string }: Check): never {
    fail(
      `"${string}" needs the ${name} ability, which does not exist.\n${this.#catalog.howToAdd(name)}`,
    );
  }
}
