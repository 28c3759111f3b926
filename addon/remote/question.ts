import { describe, fail } from '../core/errors.ts';
import { idAsText } from '../core/ids.ts';
import { hasOnlyOwnKeys, isPlainObject } from '../core/plain.ts';
import { DEV } from '../ember/dev.ts';
import type { CurrentUser } from '../core/types.ts';

/** What a rule asks the server. */
export interface Question {
  action: string;
  type: string;
  /** Unset for a check with no model, or with one that has no `id`. */
  id?: string;
  properties?: Record<string, unknown>;
  /** What `contextFor` gave, if anything. */
  context?: Record<string, unknown>;
  /** The check's `user` attribute, or else the signed-in user. */
  user: CurrentUser | null;
}

/** What the server says to one question. An `Error` fails that question alone. */
export type Answer =
  boolean | { allowed: boolean; reason?: string | null } | Error;

/** What a question is about, where that is not the ability's name and the model's `id`. */
export interface Resource {
  type?: string;
  id?: string | number | bigint | null;
  properties?: Record<string, unknown>;
}

/** A record in place of a `Resource` would leave the question about the model. */
export function assertResource(resource: unknown): void {
  const isResource =
    isPlainObject(resource) &&
    Object.keys(resource).every((key) => /^(type|id|properties)$/.test(key));
  if (!isResource) {
    fail(
      DEV
        ? 'the second argument of ask() is plain data with a type, an id or properties. For a record, write ask("edit", { type: "folder", id: folder.id }).'
        : 'bad resource.',
    );
  }
}

/** A question, but for its user and its context, as the server will get it. */
export function plainQuestion(
  action: string,
  { type, id, properties }: Resource,
): Omit<Question, 'user'> {
  if (![action, type].every((name) => name && typeof name === 'string')) {
    fail(
      DEV
        ? 'ask() needs an action and a type, as in ask("edit", { type: "post" }). Only an ability that the can service made has a type by default.'
        : 'bad action or type.',
    );
  }
  return JSON.parse(
    textOf({ action, type, id: idText(id), properties })!,
  ) as Question;
}

export function idText(id: unknown): string | undefined {
  if (id == null) return undefined;
  return (
    idAsText(id) ??
    fail(`ask() needs an id that is text or a number, but got ${describe(id)}.`)
  );
}

/** Equal for equal data. It is both the key of an answer and what is sent, so they cannot differ. */
export function textOf(data: unknown): string | undefined {
  return JSON.stringify(data, sorted);
}

function sorted(key: string, value: unknown): unknown {
  if (typeof value !== 'object' || !value || Array.isArray(value)) return value;

  // JSON would turn a Set or a record into {}.
  if (!hasOnlyOwnKeys(value)) {
    fail(
      DEV
        ? `a question's properties and context are sent as JSON, but "${key}" is an instance of a class. Pass plain data.`
        : 'bad properties.',
    );
  }
  return Object.fromEntries(
    Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}
