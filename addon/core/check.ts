import { DEV } from '../ember/platform.ts';
import { ignore, isThenable } from './async.ts';
import { describe, fail } from './errors.ts';
import { isYes, reasonIn } from './results.ts';
import type { MaybePromise } from './async.ts';
import type { FieldReads } from './field-reads.ts';
import type { Grants } from './grant-sources.ts';
import type { Reporter } from './reporter.ts';
import type {
  Asker,
  Attributes,
  DecidedBy,
  Decision,
  FieldList,
  GrantKind,
  Identity,
} from './types.ts';

/** What a check needs from the app, engine or request in which it is asked. */
export interface Context {
  readonly identity: Identity;
  readonly grants: Grants;
  readonly reporter: Reporter;
  readonly observer?: Observer;
  answer(check: Check): Check;
  /** Does `work`, for the rule that `caller` is running, once the user is known. */
  whenKnownTo<T>(caller: Check, work: () => MaybePromise<T>): MaybePromise<T>;
}

/** Is told what a rule does. Only a browser's development build has one. */
export interface Observer {
  userRead(check: Check): void;
  idCompared(check: Check, id: string | undefined, isUser: boolean): void;
  grantAsked(check: Check, grant: AskedGrant, lists: unknown[]): void;
  fieldsListed(check: Check, name: string, list: FieldList): void;
  /** Its answer has gone to a caller that cannot wait. */
  answeredNow(check: Check): void;
}

export interface AskedGrant {
  kind: GrantKind;
  name: string;
  isHeld: boolean;
  place?: unknown;
}

/** Whoever waits for an answer. The checks that a rule makes on the way have the same reader. */
export interface Reader {
  /** False if others may go first, as they may before a long list. */
  readonly isUrgent: boolean;
  /** Set once it no longer waits. */
  isDropped: boolean;
}

/** One question and, as it is worked out, its answer. It starts denied. */
export class Check {
  readonly context: Context;
  readonly string: string;
  readonly model: unknown;
  attributes: Attributes | undefined;
  /** The check whose rule asked this one, with `allows`. */
  parent: Check | undefined;
  /** With none, the answer is urgent, and is waited for until it comes. */
  reader: Reader | undefined;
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
  /** Set by the ability's `deny()`, to tell whether a `before` hook has called it. */
  declare hasCalledDeny?: boolean;
  /** Set if the check is about a field. */
  declare fieldReads?: FieldReads;
  /** For `authorizeChanges`: the model as the write would leave it. Grants are then looked for there. */
  declare changedModel?: object;
  /** Set when a rule is read by name, so `parseProperty` has no say. */
  declare exactRule?: string;
  /** Set if a denial stops something, as it does in `authorize`. */
  declare isEnforced?: boolean;
  /** Set if the ability is an `EmberObject`, as ember-can's are. */
  declare isClassic?: boolean;
  /** The observer's own. Copies of the check share them. */
  declare notes?: object;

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
  }

  /** Read once, so that the whole of a rule is about one person. */
  get asker(): Asker {
    return (this.askedBy ??= this.context.identity.asker);
  }

  /** Records why the check fails. */
  deny(reason: string | undefined, details?: unknown): false {
    this.reason = reason;
    if (details !== this.details) this.details = details;
    return false;
  }

  /**
   * Reports a mistake in the app's code, which denies or throws. If another rule has asked, it
   * always throws, because that rule could turn a no into a yes.
   */
  mistake(message: string): false {
    if (this.parent) fail(message);
    this.context.reporter.mistake(message);
    return false;
  }

  /** For a truthy result of a native rule or hook that is not `true`. */
  oddResult(result: unknown): unknown {
    const { string, rule, decidedBy } = this;
    const member = decidedBy === 'rule' ? rule : `${decidedBy}("${rule}")`;
    return this.mistake(
      `"${string}" needs true or false, but ${member} gave ${describe(result)}.${DEV ? ' Return a comparison, such as rows.length > 0 or result.decision === true.' : ''}`,
    );
  }

  /** The only place where a result becomes a yes. */
  conclude(result: unknown): this {
    if (typeof result === 'boolean') this.allowed = result;
    else if (isThenable(result)) this.defer(concludeLater(this, result));
    else if (isYes(result)) this.allowed = true;
    else Object.assign(this, reasonIn(result));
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
    if (this.pending) this.refuseAsync();
    else if (DEV) this.context.observer?.answeredNow(this);
    return this.allowed;
  }

  /** For a caller that cannot wait, and would have to. */
  refuseAsync(): void {
    this.mistake(
      `"${this.string}" is async, so it has no answer yet.${DEV ? ' Use canAsync() or another Async method, allowsAsync() in a rule, or the can helper.' : ''}`,
    );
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
    const { allowed, ability, rule } = this;
    const isPending =
      Boolean(this.pending) || (!allowed && asker?.status === 'loading');
    const { reason, details } = allowed || isPending ? ({} as Check) : this;
    const error = this.pending
      ? undefined
      : (this.error ?? (allowed ? undefined : asker?.error));
    const decision: Decision = {
      allowed,
      reason,
      isPending,
      isRefreshing: false,
      error,
      ability,
      rule,
    };
    if (details !== undefined) decision.details = details;
    return decision;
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
