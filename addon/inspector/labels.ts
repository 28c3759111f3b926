import { attempt, isThenable } from '../core/async.ts';
import { readField } from '../ember/read.ts';
import type { Check } from '../core/check.ts';

const SECRET_KEY =
  /token(?!_?type)|secret|password|jwt|authorization|api.?key/i;
const LIKE_A_TOKEN = /\beyJ[\w-]+\.[\w-]+\.[\w-]*|\bBearer [\w.~+/=-]{8,}/g;
const ID_KEY = /(Id|_id)$/;
const HIDDEN = '[hidden]';
const SHORTEST_SECRET = 6;
const MOST_SECRETS = 100;
const LONGEST = 300;
const NAMES = ['name', 'title', 'username', 'email'];

/** Turns the app's values into short text that holds no token. */
export class Labels {
  #secrets = new Set<string>();
  #changes: number | undefined;

  /** Notes the session's tokens, which an error or a reason may quote, even after a refresh. */
  learnSecrets(changes: number, claims: () => unknown): void {
    if (changes === this.#changes) return;
    this.#changes = changes;

    const found = attempt(
      () => secretsIn(claims()),
      () => [],
    ) as string[];
    this.#secrets = new Set([...this.#secrets, ...found].slice(-MOST_SECRETS));
  }

  text(value: unknown): string {
    let text = textOf(value);
    for (const secret of this.#secrets) text = text.replaceAll(secret, HIDDEN);
    text = text.replace(LIKE_A_TOKEN, HIDDEN);
    return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
  }

  /** A record by its name and id. Nothing else of it is read. */
  record(record: unknown): string {
    return this.text(nameOf(record));
  }

  /** Where a grant was looked for. One with no name or id, such as `{ orgId }`, goes by the ids in it. */
  place(place: unknown): string {
    const name = nameOf(place);
    if (name !== 'Object') return this.text(name);

    const ids = attempt(
      () => Object.keys(place as object).filter((key) => ID_KEY.test(key)),
      () => [],
    ) as string[];
    const pairs = pairsIn(
      Object.fromEntries(ids.map((key) => [key, fieldOf(place, key)])),
    );
    return this.text(pairs.join(' ') || name);
  }

  /** What a check is about: its model and attributes. */
  subject({ model, attributes }: Check): string {
    const parts = pairsIn(attributes ?? {});
    return this.text(
      [model === undefined ? '' : nameOf(model), ...parts].join(' ').trim(),
    );
  }

  /** What a rule passed to `deny()` beside its reason. Empty if nothing. */
  details(details: unknown): string {
    if (details === undefined) return '';

    const isPlain =
      !!details &&
      Reflect.getPrototypeOf(Object(details) as object) === Object.prototype;
    try {
      return this.text(isPlain ? pairsIn(details).join(' ') : nameOf(details));
    } catch {
      // One of its getters has thrown.
      return 'Object';
    }
  }
}

function pairsIn(data: object): string[] {
  return Object.entries(data).map(
    ([key, value]) => `${key}=${SECRET_KEY.test(key) ? HIDDEN : nameOf(value)}`,
  );
}

/** Any value as text, with no look inside an object but at an error's message. */
export function textOf(value: unknown): string {
  if (Object(value) !== value) return String(value);

  const message = fieldOf(value, 'message');
  return message
    ? `${fieldOf(value, 'name') ?? 'Error'}: ${message}`
    : 'object';
}

function nameOf(value: unknown, isItem = false): string {
  if (Object(value) !== value) return String(value);

  try {
    if (Array.isArray(value)) {
      return isItem || value.length > 3
        ? `${value.length} items`
        : value.map((item) => nameOf(item, true)).join(', ');
    }
    if (isThenable(value)) return 'a promise';

    const id = fieldOf(value, 'id');
    const name = NAMES.map((key) => fieldOf(value, key)).find(Boolean);
    const kind = (value as object).constructor?.name || 'Object';
    return id ? `${name ?? kind} #${id}` : (name ?? kind);
  } catch {
    // A strict proxy throws for what it does not know.
    return 'Object';
  }
}

function fieldOf(record: unknown, key: string): string | undefined {
  try {
    const field = readField(record, key);
    return typeof field === 'string' || typeof field === 'number'
      ? String(field)
      : undefined;
  } catch {
    return undefined;
  }
}

function secretsIn(data: unknown, depth = 3): string[] {
  if (typeof data !== 'object' || !data || depth === 0) return [];

  return Object.entries(data).flatMap(([key, value]) =>
    typeof value !== 'string'
      ? secretsIn(value, depth - 1)
      : SECRET_KEY.test(key) && value.length >= SHORTEST_SECRET
        ? [value]
        : [],
  );
}
