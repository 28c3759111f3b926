import { DEV } from '../ember/platform.ts';
import { ignore, isThenable } from './async.ts';
import { isRefusal, reasonIn } from './refusals.ts';
import type { Reporter } from './reporter.ts';
import type {
  Asker,
  Attributes,
  DecidedBy,
  Decision,
  GrantKind,
  GrantLookup,
  Identity,
} from './types.ts';

/** What a check needs from the app or engine in which it is asked. */
export interface Context {
  readonly identity: Identity;
  readonly grants: GrantLookup;
  readonly reporter: Reporter;
  answer(check: Check): Check;
}

/** What a rule did on its way to an answer. */
export interface Trace {
  grants: TracedGrant[];
  checks: Check[];
}

/** A grant that a rule asked about. */
export interface TracedGrant {
  kind: GrantKind;
  name: string;
  isHeld: boolean;
  /** Where it was asked about. Set only if the app has its own `grantsOf`. */
  place?: unknown;
  /** Set with `place`: the names of this kind that `grantsOf` gave for it. */
  found?: string[];
}

/** What a remote rule asked the server about. */
export interface Subject {
  type: string;
  id: string | undefined;
  /** As JSON. */
  context: string | undefined;
  /** What the context is by now. Tracked. */
  latest: { value: string | undefined };
}

/** One question and, as it is worked out, its answer. It starts denied. */
export class Check {
  readonly context: Context;
  readonly string: string;
  readonly model: unknown;
  attributes: Attributes | undefined;
  /** The check whose rule asked this one, with `allows`. */
  parent: Check | undefined;
  /** The check of the live answer that all of this is for. Without one, someone is waiting. */
  root: Check | undefined;
  /** Who asked, once the rule has wanted to know. */
  askedBy: Asker | undefined;

  /** For "add tags to post", these three are `post`, `addTags` and `canAddTags`. */
  ability: string | undefined;
  propertyName = '';
  rule: string | undefined;

  allowed = false;
  reason: string | undefined;
  decidedBy: DecidedBy | undefined;
  /** Set if the answer is async. It gives a new check: this one stays denied for good. */
  pending: Promise<Check> | undefined;

  // Most checks have none of these, and are quicker to make without.
  declare error?: unknown;
  declare details?: unknown;
  /** On the outermost check: what was asked of the server for it. */
  declare subjects?: Subject[];
  /** For a live answer: the question, with each async relationship as it stood. */
  declare pinned?: unknown[];
  /** Set on a root once nothing reads its answer. */
  declare isDropped?: boolean;
  /** Set when a rule is read by name, as on `@ability`, so `parseProperty` has no say. */
  declare exactRule?: string;
  /** Set by `authorize` and by guards: a denial stops something. */
  declare isEnforced?: boolean;
  /** Set on the last answer, while a template waits for the next. */
  declare isRefreshing?: boolean;
  /** Set if any truthy result is a yes, as in ember-can. */
  declare isLenient?: boolean;
  /** Set in a test that has answered for an async rule. */
  declare isForcedAsync?: boolean;
  /** For the inspector, in development. */
  declare trace?: Trace;
  /** For the inspector too: a template asked. */
  declare isLive?: boolean;

  constructor(
    context: Context,
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ) {
    this.context = context;
    this.string = string;
    this.model = model;
    this.attributes = attributes;
    if (DEV) this.trace = { grants: [], checks: [] };
  }

  /** Read once, so that the whole of a rule is about one person. */
  get asker(): Asker {
    return (this.askedBy ??= this.context.identity.asker);
  }

  /** The only place where a result that is no boolean becomes a yes. */
  isYes(result: unknown): boolean {
    if (!isRefusal(result)) return Boolean(result);

    if (!this.isLenient) {
      Object.assign(this, reasonIn(result as object));
    } else if (DEV) {
      this.context.reporter.log(
        'warn',
        `"${this.string}" is allowed, as in ember-can, though its rule gave what looks like a no: an empty list, an error, a failed response or a denial. Return a boolean.`,
      );
    }
    return Boolean(this.isLenient);
  }

  conclude(result: unknown): this {
    if (typeof result === 'boolean') this.allowed = result;
    else if (isThenable(result)) this.defer(concludeLater(this, result));
    else this.allowed = this.isYes(result);
    return this;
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
        DEV
          ? `"${this.string}" is async, so it has no answer yet. Use canAsync(), or the can helper.`
          : `"${this.string}" is async. Use canAsync().`,
      );
    } else if (DEV && this.isForcedAsync) {
      this.context.reporter.log(
        'warn',
        `"${this.string}" is async, so outside this test it has no answer yet. Use canAsync(), or the can helper.`,
      );
    }
    return this.allowed;
  }

  /** The final answer: at once, unless it is async. */
  settle(): Check | Promise<Check> {
    return this.pending ?? this;
  }

  /** The same check, denied and not pending, with `changes`. */
  copy(changes?: Partial<Check>): Check {
    return Object.assign(
      new Check(this.context, ''),
      this,
      { allowed: false, pending: undefined },
      changes,
    );
  }

  /** A no that came without the user says so: still pending, or what loading them threw. */
  toDecision(asker: Asker | undefined): Decision {
    const { allowed, ability, rule, isRefreshing = false } = this;
    const isPending =
      Boolean(this.pending) ||
      (!allowed && !isRefreshing && asker?.status === 'loading');
    const { reason, details } = allowed || isPending ? ({} as Check) : this;
    const error = this.pending
      ? undefined
      : (this.error ?? (allowed ? undefined : asker?.error));
    const decision = { allowed, reason, isPending, error, ability, rule };

    // Hidden while false, so that an app's test of a whole decision need not list it.
    return Object.defineProperty(
      details === undefined ? decision : { ...decision, details },
      'isRefreshing',
      { value: isRefreshing, enumerable: isRefreshing },
    );
  }

  /** The decision as it stands now. Reading the user may be what failed. */
  explain(): Decision {
    const needsUser = !(this.allowed || this.pending || 'error' in this);
    return this.toDecision(
      needsUser ? this.context.identity.asker : this.askedBy,
    );
  }
}

// Apart, because a function that makes a closure pays for it at each call.
async function concludeLater(check: Check, result: unknown): Promise<Check> {
  const value = await result;
  return check.copy().conclude(value);
}

/** For an ability that the app holds on to, whose `user` must follow the session. */
export class OpenCheck extends Check {
  override get asker(): Asker {
    return this.context.identity.asker;
  }
}
