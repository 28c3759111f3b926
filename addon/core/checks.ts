import { all, attempt, ignore, isThenable } from './async.ts';
import { assertAttributes, assertPlainAttributes } from './attributes.ts';
import { Check } from './check.ts';
import { fail } from './errors.ts';
import { permittedFields, pick } from './field-sets.ts';
import { HOST } from './keys.ts';
import { listOf } from './list.ts';
import type { MaybePromise } from './async.ts';
import type { Reader } from './check.ts';
import type { ForbiddenError } from './errors.ts';
import type { Asking } from './field-sets.ts';
import type { AbilityMaker } from './fields.ts';
import type { AbilityString, AnyString, ModelFor } from './string-types.ts';
import type { Attributes, Decision } from './types.ts';

/** Gives the final answer to a check. */
export type Settle = (check: Check) => MaybePromise<Check>;

/** Where `Checks` get their answers: an app, an engine, or one request on a server. */
export interface Host extends AbilityMaker {
  /** What the `can` method gives. */
  answerNow(check: Check): boolean;
  /** Does `work` once the user is known, and again if its answers are out of date when they arrive. */
  whenReady<T>(work: (settle: Settle) => MaybePromise<T>): MaybePromise<T>;
  errorFor(denial: Check): ForbiddenError;
}

/** The methods that the `can` service and a server's `for()` have in common. */
export abstract class Checks {
  /** Whether the check passes, now. For an async rule, use `canAsync`. */
  can<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  can(string: string, model?: unknown, attributes?: Attributes): boolean {
    const host = hostOf(this);
    return host.answerNow(new Check(host, string, model, attributes));
  }

  /** The opposite of `can`. */
  cannot<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  cannot(string: string, model?: unknown, attributes?: Attributes): boolean {
    hostOf(this);
    const allowed: unknown = this.can<string>(string, model, attributes);
    if (!isThenable(allowed)) return !allowed;

    // The app's own `can` gave a promise, which is no yes.
    allowed.then(ignore, ignore);
    return true;
  }

  /** The decision and its reason, now. An async rule gives a pending decision. */
  explain<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Decision;
  explain(string: string, model?: unknown, attributes?: Attributes): Decision {
    const host = hostOf(this);
    return host.answer(new Check(host, string, model, attributes)).explain();
  }

  /** Waits for the user, then for the rule. */
  canAsync<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Promise<boolean>;
  async canAsync(
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ): Promise<boolean> {
    const host = hostOf(this);
    const { allowed } = await host.whenReady((settle) =>
      settle(new Check(host, string, model, attributes)),
    );
    return allowed;
  }

  /** Like `canAsync`, but rejects with a `ForbiddenError` when denied. */
  authorize<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Promise<void>;
  async authorize(
    string: string,
    model?: unknown,
    attributes?: Attributes,
  ): Promise<void> {
    const host = hostOf(this);
    const check = await host.whenReady((settle) =>
      settle(enforced(new Check(host, string, model, attributes))),
    );
    if (!check.allowed) refuse(check);
  }

  /** The models that pass, in order. */
  filter<S extends AnyString, Model extends ModelFor<S>>(
    string: AbilityString<S>,
    models: Iterable<Model>,
    attributes?: Attributes,
  ): Model[];
  filter(
    string: string,
    models: Iterable<unknown>,
    attributes?: Attributes,
  ): unknown[] {
    const host = hostOf(this);
    assertAttributes(attributes);
    return listOf(models, 'models').filter((model) =>
      host.answer(new Check(host, string, model, attributes)).now(),
    );
  }

  /** Like `filter`, but waits for the user and for the rules, which are all asked at once. */
  filterAsync<S extends AnyString, Model extends ModelFor<S>>(
    string: AbilityString<S>,
    models: Iterable<Model>,
    attributes?: Attributes,
  ): Promise<Model[]>;
  async filterAsync(
    string: string,
    models: Iterable<unknown>,
    attributes?: Attributes,
  ): Promise<unknown[]> {
    const host = hostOf(this);
    assertAttributes(attributes);
    const list = listOf(models, 'models');
    const checks = await host.whenReady((settle) => {
      const reader: Reader = { isUrgent: false, isDropped: false };
      const ask = (model: unknown) => {
        const check = new Check(host, string, model, attributes);
        check.reader = reader;
        return settle(check);
      };
      return attempt(
        () => all(list.map(ask)),
        (error) => {
          // The rest of the list need not be sent to a server.
          reader.isDropped = true;
          throw error;
        },
      );
    });
    return list.filter((_, i) => checks[i]!.allowed);
  }

  /** The names of the fields that pass: of those given, or else of all that the rule lists. */
  permittedFields<S extends AnyString, Field extends string = string>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    fields?: Iterable<Field>,
    attributes?: Attributes,
  ): Field[];
  permittedFields(
    string: string,
    model: unknown,
    fields?: Iterable<string>,
    attributes?: Attributes,
  ): string[] {
    const question = aboutFields(this, string, model, attributes);
    return permittedFields(question, fields, AT_ONCE) as string[];
  }

  /** Like `permittedFields`, but waits for the user and for the rules. */
  permittedFieldsAsync<S extends AnyString, Field extends string = string>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    fields?: Iterable<Field>,
    attributes?: Attributes,
  ): Promise<Field[]>;
  async permittedFieldsAsync(
    string: string,
    model: unknown,
    fields?: Iterable<string>,
    attributes?: Attributes,
  ): Promise<string[]> {
    const question = aboutFields(this, string, model, attributes);
    // An iterator can be read only once, and the work may be done again.
    const names = fields === undefined ? fields : listOf(fields, 'fields');
    return hostOf(this).whenReady((settle) =>
      permittedFields(question, names, waitingWith(settle)),
    );
  }

  /** A plain object with the model's fields that pass. It throws a `ForbiddenError` if the rule denies. */
  pick<S extends AnyString, Model extends ModelFor<S> & object>(
    string: AbilityString<S>,
    model: Model,
    attributes?: Attributes,
  ): Partial<Model>;
  pick(string: string, model: object, attributes?: Attributes): object {
    const question = aboutFields(this, string, model, attributes);
    return pick(enforced(question), AT_ONCE, refuse);
  }

  /** Like `pick`, but waits for the user and for the rules. */
  pickAsync<S extends AnyString, Model extends ModelFor<S> & object>(
    string: AbilityString<S>,
    model: Model,
    attributes?: Attributes,
  ): Promise<Partial<Model>>;
  async pickAsync(
    string: string,
    model: object,
    attributes?: Attributes,
  ): Promise<object> {
    const question = aboutFields(this, string, model, attributes);
    return hostOf(this).whenReady((settle) =>
      pick(enforced(question), waitingWith(settle), refuse),
    );
  }
}

function hostOf(checks: Checks | undefined): Host {
  return (
    (checks as { [HOST]?: Host } | undefined)?.[HOST] ??
    fail(
      'a method was called without its object. Write can.authorize(…), and do not take authorize out of can.',
    )
  );
}

export function enforced(check: Check): Check {
  check.isEnforced = true;
  return check;
}

/** The question that each field's check is a copy of. */
export function aboutFields(
  checks: Checks,
  string: string,
  model: unknown,
  attributes: Attributes | undefined,
): Check {
  assertPlainAttributes(attributes);
  return new Check(hostOf(checks), string, model, attributes);
}

function refuse(denial: Check): never {
  throw (denial.context as Host).errorFor(denial);
}

const AT_ONCE: Asking = {
  answer(question) {
    const check = question.context.answer(question);
    check.now();
    return check;
  },
  list(list, check) {
    if (!isThenable(list)) return list;
    list.then(ignore, ignore);
    check.refuseAsync();
    return [];
  },
};

function waitingWith(answer: Settle): Asking {
  return { answer, list: (list) => list };
}
