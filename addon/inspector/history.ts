import type { Check } from '../core/check.ts';

export const MOST_REMEMBERED = 500;

/** The last answer to each of the latest questions that code and guards have asked. */
export class History {
  #checks = new Map<string, Check>();
  #ids = new WeakMap<object, number>();
  #lastId = 0;

  /** Newest first. */
  get checks(): Check[] {
    return [...this.#checks.values()].reverse();
  }

  add(check: Check, isEnforced: boolean): void {
    const { string, model, attributes, allowed } = check;
    const question = [string, model, isEnforced];
    const key = [...question, ...Object.entries(attributes ?? {}).flat()]
      .map((part) => this.#idOf(part))
      .join('\n');

    this.#checks.delete(key);
    this.#checks.set(key, check.copy({ allowed, isEnforced }));
    if (this.#checks.size > MOST_REMEMBERED) {
      const [oldest] = this.#checks.keys();
      this.#checks.delete(oldest!);
    }
  }

  clear(): void {
    this.#checks.clear();
  }

  #idOf(value: unknown): string {
    if (Object(value) !== value) return `${typeof value} ${String(value)}`;

    const object = value as object;
    if (!this.#ids.has(object)) this.#ids.set(object, ++this.#lastId);
    return `#${this.#ids.get(object)}`;
  }
}
