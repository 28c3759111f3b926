import { ignore, isThenable } from './async.ts';
import type { Context, Decision } from './types.ts';

/** One question and, as it is worked out, its answer. It starts denied. */
export class Check {
  allowed = false;
  ability: string | undefined;
  rule: string | undefined;
  reason: string | undefined;
  error: unknown;
  /** Set if the answer is async. It gives a new check: this one stays denied for good. */
  pending: Promise<Check> | undefined;
  /** Set when a rule is read by name, as on `@ability`, so `parseProperty` has no say. */
  exactRule: string | undefined;
  readonly context: Context;
  /** What was asked, for messages. */
  readonly string: string;

  readonly model: unknown;
  /** Set by `authorize` and by guards: a denial stops something. */
  isEnforced = false;

  constructor(context: Context, string: string, model?: unknown) {
    this.model = model;
    this.context = context;
    this.string = string;
  }

  /** The only place where a rule's result becomes a yes. */
  conclude(result: unknown): this {
    if (!isThenable(result)) {
      this.allowed = Boolean(result);
      return this;
    }
    return this.defer(
      Promise.resolve(result).then((value) => this.copy().conclude(value)),
    );
  }

  defer(answer: Promise<Check>): this {
    // Synchronous callers walk away from the promise.
    answer.catch(ignore);
    this.pending = answer;
    return this;
  }

  /** The answer for a caller that cannot wait. */
  now(): boolean {
    if (this.pending) {
      this.context.reporter.mistake(
        `"${this.string}" is async, so it has no answer yet. Use canAsync(), or the can helper.`,
      );
    }
    return this.allowed;
  }

  /** The final answer: at once, unless it is async. */
  settle(): Check | Promise<Check> {
    return this.pending ?? this;
  }

  /** A denied check about the same thing. */
  copy(): Check {
    return new Check(this.context, this.string).describeAs(this);
  }

  describeAs({ ability, rule, reason }: Check): this {
    return Object.assign(this, { ability, rule, reason });
  }

  toDecision(): Decision {
    const { allowed, error, ability, rule } = this;
    const isPending = Boolean(this.pending);
    const reason = allowed || isPending ? undefined : this.reason;
    return { allowed, reason, isPending, error, ability, rule };
  }
}
