import { Work } from './work.ts';

const GRANT = /\b(roles?|groups|permissions|entitlements|scope|scp)\b/;

/** A request that never ends must not hide each later token refresh. */
const LONGEST_SPELL = 30_000;

/**
 * Some servers renew the token with every response. If that were news, each request of ours would
 * cause the next. Nothing says which values are the token, so they are the ones that keep changing
 * while our own requests are under way. The first such change may be a coincidence, and is news.
 */
export class Renewals {
  /** Our own requests: loads of the user, and async rules. */
  readonly work = new Work();
  /** How many renewals were no news. */
  count = 0;
  #tokens = new Set<string>();

  /** For another person. */
  forget(): void {
    this.work.spell?.clear();
    this.#tokens.clear();
  }

  /** Whether a change to the values at `paths` is a renewal that this addon has caused. */
  isOurs(paths: string[], isInThisTab: boolean): boolean {
    const { spell } = this.work;
    const now = Date.now();
    const unexplained = paths.filter(
      (path) =>
        GRANT.test(path) ||
        !(
          now < (spell?.get(path) ?? 0) ||
          // Or two tabs would keep each other loading.
          (!isInThisTab && this.#tokens.has(path))
        ),
    );
    for (const path of unexplained) spell?.set(path, now + LONGEST_SPELL);
    if (unexplained.length > 0) return false;

    for (const path of paths) this.#tokens.add(path);
    this.count++;
    return true;
  }
}

/** Each value in `data`, by its path. The order of keys, and of names in a list, says nothing. */
export function valuesIn(data: unknown[]): Map<string, unknown> {
  const values = new Map<string, unknown>();
  const visit = (value: unknown, path: string) => {
    if (typeof value !== 'object' || !value) values.set(path, value);
    else {
      const holder = Array.isArray(value) && path ? value.sort() : value;
      for (const [key, item] of Object.entries(holder))
        visit(item, `${path}/${key}`);
    }
  };
  visit(JSON.parse(JSON.stringify(data)), '');
  return values;
}

export function changesBetween(
  before: Map<string, unknown>,
  after: Map<string, unknown>,
): string[] {
  return [...before.keys(), ...after.keys()].filter(
    (path) => before.get(path) !== after.get(path),
  );
}
