import { Work } from './work.ts';

const GRANT = /\b(roles?|groups|permissions|entitlements|scope|scp)\b/;

/** For how many milliseconds a renewal explains the next. Else one request could hide them for ever. */
const PATIENCE = 30_000;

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
  /** Until when each value may change in another tab, whose requests our own renewals cause. */
  #tokens = new Map<string, number>();

  /** For another person. */
  forget(): void {
    this.work.spell?.clear();
    this.#tokens.clear();
  }

  /** Whether a change to the values at `paths` is a renewal that this addon has caused. */
  isOurs(paths: string[], isInThisTab: boolean): boolean {
    const { spell } = this.work;
    const now = Date.now();
    const isRecent = (path: string, until?: Map<unknown, number>) =>
      now < (until?.get(path) ?? 0);
    const unexplained = paths.filter(
      (path) =>
        GRANT.test(path) ||
        !(
          isRecent(path, spell) ||
          (!isInThisTab && isRecent(path, this.#tokens))
        ),
    );
    for (const path of unexplained) spell?.set(path, now + PATIENCE);
    if (unexplained.length > 0) return false;

    for (const path of paths)
      if (isInThisTab) this.#tokens.set(path, now + PATIENCE);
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
