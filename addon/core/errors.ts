import { isThenable } from './async.ts';
import type { Decision, Details } from './types.ts';

export function fail(message: string, options?: ErrorOptions): never {
  throw new Error(`ember-abilities: ${message}`, options);
}

/** For input that may come from a request. Express and others send the `status`, and Koa needs `expose` to send the message. */
export function failBadRequest(message: string): never {
  const error = new Error(`ember-abilities: ${message}`);
  throw Object.assign(error, { status: 400, expose: true });
}

/** Names a bad value in an error without printing an object's contents. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 80));
  if (value == null) return `${value}`;
  if (Array.isArray(value)) return 'a list';
  if (isThenable(value)) return 'a promise';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

type Denial = Partial<
  Pick<Decision, 'ability' | 'rule' | 'reason' | 'details'>
> & { model?: unknown; string?: string };

/** A check was denied. Thrown by `authorize()`, and by guards with nowhere to redirect to. */
export class ForbiddenError extends Error {
  override name = 'ForbiddenError';
  /** 403, or 401 when a server denies a guest. */
  readonly status: 401 | 403 = 403;
  readonly ability: string | undefined;
  readonly rule: string | undefined;
  readonly reason: string | undefined;
  /** What the rule passed to `deny()` beside the reason, if anything. */
  declare readonly details?: Details;
  declare readonly model: unknown;
  /** What was asked, such as "edit post". */
  declare readonly string: string | undefined;
  /** Set on a server, where it tells Koa and others that the message is for users. */
  declare readonly expose?: true;
  /** From a server's `authorizeChanges`: the keys that were refused. */
  declare readonly fields?: readonly string[];

  /** Takes the reason, which becomes the message, or all that is known about the denial. */
  constructor(denial?: string | Denial | null) {
    const denied: Denial =
      typeof denial === 'string' ? { reason: denial } : (denial ?? {});
    super(denied.reason ?? 'You are not allowed to do that.');
    this.ability = denied.ability;
    this.rule = denied.rule;
    this.reason = denied.reason;
    const details: unknown = denied.details;
    if (details !== undefined) this.details = details;
    // Not enumerable, so that error reporters do not upload the record.
    Object.defineProperties(this, {
      model: { value: denied.model },
      string: { value: denied.string },
    });
    // A console prints the stack. The message is for users, so the string stays out of it.
    this.stack = `${this.toString()}\n${this.stack?.replace(/^\w*Error: .*\n/, '')}`;
  }

  override toString(): string {
    return super.toString() + (this.string ? ` ("${this.string}")` : '');
  }
}
