import { pathOf, ruleNameFor } from '../core/strings.ts';
import type { Check } from '../core/check.ts';
import type { Force } from '../checks/decide.ts';

export interface Forced {
  /** The string on which it was forced. It holds for any spelling. */
  string: string;
  allowed: boolean;
}

/** Names the rule that a check asks, in a way that is known before the ability exists. */
export function ruleKeyOf(check: Check): string | undefined {
  const rule = ruleOf(check);
  return check.ability && rule && `${pathOf(check.ability)} ${rule}`;
}

function ruleOf({ exactRule, propertyName, rule }: Check): string | undefined {
  return exactRule ?? (propertyName ? ruleNameFor(propertyName) : rule);
}

/** The answers that a developer has forced, for one person. */
export class Forces {
  readonly all = new Map<string, Forced>();
  #seam: { value: Force | undefined };
  #person: () => number;
  #ours: Force | undefined;
  /** What a test had forced before. */
  #theirs: Force | undefined;

  constructor(seam: { value: Force | undefined }, person: () => number) {
    this.#seam = seam;
    this.#person = person;
  }

  set(key: string, forced: Forced | undefined): void {
    if (forced) this.all.set(key, forced);
    else this.all.delete(key);
    this.#apply();
  }

  clear(): void {
    if (this.all.size === 0) return;
    this.all.clear();
    this.#apply();
  }

  #apply(): void {
    if (this.#seam.value !== this.#ours) this.#theirs = this.#seam.value;
    const theirs = this.#theirs;
    const person = this.#person();

    const ours: Force = (check, abilityClass) => {
      const forced = this.all.get(ruleKeyOf(check) ?? '');
      // The next person's page renders before the inspector hears of them.
      if (!forced || person !== this.#person())
        return theirs?.(check, abilityClass);

      check.rule = ruleOf(check);
      check.decidedBy = 'override';
      check.reason = forced.allowed ? undefined : 'Forced in the inspector.';
      return forced.allowed;
    };
    this.#seam.value = this.#ours = this.all.size > 0 ? ours : theirs;
  }
}
