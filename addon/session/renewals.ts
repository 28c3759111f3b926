import { Work } from './work.ts';

/** How often a value may change in a row, and still be news. A claim's change always is. */
function allowanceFor(path: string): number {
  if (/\b(roles?|groups|permissions|entitlements|scope|scp)\b/.test(path))
    return Infinity;
  // Any other may be the token under another name, so it must come to rest too.
  return /(token|jwt|expir\w*|_at|_hash|\b(exp|iat|nbf|jti|nonce))$/i.test(path)
    ? 1
    : 8;
}

/** For how many milliseconds a renewal explains the next. Else one request could hide them for ever. */
const PATIENCE = 30_000;

/** So many within that time must be causing each other, if only by way of a timer or of the app's own requests. */
const MOST_RENEWALS = 20;

/**
 * Some servers renew the token with every response. If that were news, each request of ours would
 * cause the next. So a value that keeps changing while our own requests overlap stops being news.
 */
export class Renewals {
  /** Our own requests: loads of the user, and async rules. */
  readonly work = new Work<string, { changes: number; until: number }>();
  /** How many renewals were no news. */
  count = 0;
  /** Until when each value may change in another tab, whose requests our own renewals cause. */
  #tokens = new Map<string, number>();
  /** When each of the last renewals was news. */
  #times: number[] = [];

  /** For another person. */
  forget(): void {
    this.work.spell?.clear();
    this.#tokens.clear();
    this.#times = [];
  }

  /** Whether a change to the values at `paths` is a renewal that this addon has caused. */
  isOurs(paths: string[], isInThisTab: boolean): boolean {
    const { spell } = this.work;
    const now = Date.now();
    const until = now + PATIENCE;

    const news = paths.filter((path) => {
      let note = spell?.get(path);
      if (!note || note.until < now)
        spell?.set(path, (note = { changes: 0, until }));
      const isEcho = !isInThisTab && now < (this.#tokens.get(path) ?? 0);
      return !isEcho && (!note || ++note.changes <= allowanceFor(path));
    });
    if (news.some((path) => allowanceFor(path) > 1)) return false;

    this.#times = this.#times.filter((time) => time > now - PATIENCE);
    if (news.length > 0 && this.#times.length < MOST_RENEWALS) {
      this.#times.push(now);
      return false;
    }

    if (isInThisTab) for (const path of paths) this.#tokens.set(path, until);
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
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (path) => before.get(path) !== after.get(path),
  );
}
