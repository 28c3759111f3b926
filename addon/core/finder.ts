import { singularize } from '../ember/platform.ts';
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
  /** False in development, where tests register and replace abilities while the app runs. */
  readonly isFixed: boolean;
  /** The first of these names that is an ability's. */
  search(names: string[]): AbilityClass | undefined;
  /** What to do about an ability that is missing. */
  howToAdd(name: string): string;
}

interface Parsed {
  propertyName: string;
  /** The rule that an ability with the stock `parseProperty` is asked. */
  rule: string | undefined;
  /** The names that the ability may have: as it is written, and in the singular. */
  names: [written: string, singular: string];
  abilityClass: AbilityClass | undefined;
}

/** Resolves strings and names to ability classes, for one app, engine or server. */
export class Finder {
  #catalog: Catalog;
  #strings = new Map<string, Parsed>();
  #names = new Map<string, AbilityClass>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
  }

  /** The class that answers a check, whose ability and rule it also names. */
  classFor(check: Check): AbilityClass {
    if (check.ability !== undefined) return this.require(check.ability, check);

    const parsed = this.parse(check.string);
    const abilityClass =
      parsed.abilityClass ?? this.#failUnknown(parsed.names[1], check);
    check.ability = abilityClass.name;
    check.propertyName = parsed.propertyName;
    check.rule = parsed.rule;
    return abilityClass;
  }

  parse(string: string): Parsed {
    const parsed = this.#strings.get(string) ?? this.#parseAnew(string);
    if (!this.#catalog.isFixed)
      parsed.abilityClass = this.#catalog.search(parsed.names);
    return parsed;
  }

  /** Finds the ability with exactly this name. */
  find(name: string): AbilityClass | undefined {
    if (typeof name !== 'string') {
      fail(`expected the name of an ability, but got ${describe(name)}.`);
    }
    const known = this.#catalog.isFixed && this.#names.get(name);
    if (known) return known;

    const found = this.#catalog.search([dasherize(name)]);
    return found && store(this.#names, name, found);
  }

  /** The same, for a check that cannot do without it. */
  require(name: string, check: Check): AbilityClass {
    const abilityClass = this.find(name) ?? this.#failUnknown(name, check);
    check.ability = abilityClass.name;
    return abilityClass;
  }

  #parseAnew(string: string): Parsed {
    const [propertyName, word] = split(string);
    const names: Parsed['names'] = [word, singularize(word)];
    const abilityClass = this.#catalog.search(names);
    const name = ruleNameFor(propertyName);
    // As a key, the name becomes a string that the engine looks up at once.
    const [rule] = isRuleName(name) ? Object.keys({ [name]: 0 }) : [];
    const parsed = { propertyName, rule, names, abilityClass };

    // A miss is not kept: the ability may be registered later.
    return abilityClass ? store(this.#strings, string, parsed) : parsed;
  }

  #failUnknown(name: string, { string }: Check): never {
    fail(
      `"${string}" needs the ${name} ability, which does not exist.\n${this.#catalog.howToAdd(name)}`,
    );
  }
}
