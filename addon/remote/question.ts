import { isThenable } from '../core/async.ts';
import { fail } from '../core/errors.ts';
import { DEV } from '../ember/dev.ts';
import { readField } from '../ember/read.ts';
import type { CurrentUser } from '../core/types.ts';

/** What a rule asks the server. */
export interface Question {
  action: string;
  type: string;
  /** Unset for a check with no model, or with one that has no `id`. */
  id?: string;
  properties?: Record<string, unknown>;
  /** The check's `user` attribute, or else the signed-in user. */
  user: CurrentUser | null;
}

/** What the server says to one question. An `Error` fails that question alone. */
export type Answer =
  boolean | { allowed: boolean; reason?: string | null } | Error;

/** What a question is about, where that is not the ability's name and the model's `id`. */
export interface Resource {
  type?: string;
  id?: string | number | null;
  properties?: Record<string, unknown>;
}

/** A question but for its user, as JSON. It is both the key and what is sent, so they cannot differ. */
export function questionText(
  action: string,
  { type, id, properties }: Resource,
): string {
  if (![action, type].every((name) => name && typeof name === 'string')) {
    fail(
      DEV
        ? 'ask() needs an action and a type, as in ask("edit", { type: "post" }). Only an ability that the can service made has a type by default.'
        : 'bad action or type.',
    );
  }
  return JSON.stringify({ action, type, id: idText(id), properties }, sorted);
}

/** An id or a promise in place of a model must not pass for a question about no model at all. */
export function idOf(model: unknown): unknown {
  const isRecord = typeof model === 'object' && !isThenable(model);
  const id = readField(model, 'id');
  if (id == null && model != null && !isRecord) {
    fail(
      DEV
        ? 'ask() cannot read an id from a model that is a promise or no object. Pass the id, as in ask("edit", { id }).'
        : 'bad model.',
    );
  }
  return id;
}

export function idText(id: unknown): string | undefined {
  if (typeof id === 'string' || typeof id === 'number') return `${id}`;
  if (id != null) {
    fail(DEV ? 'ask() needs an id that is a string or a number.' : 'bad id.');
  }
}

function sorted(key: string, value: unknown): unknown {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return value;

  // JSON would turn a Set or a record into {}. FastBoot has more than one `Object.prototype`.
  if (Reflect.getPrototypeOf(Reflect.getPrototypeOf(value) ?? value)) {
    fail(
      DEV
        ? `ask() sends its properties as JSON, but "${key}" is an instance of a class. Pass plain data.`
        : 'bad properties.',
    );
  }
  return Object.fromEntries(
    Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}
