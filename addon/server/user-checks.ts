import { Check } from '../core/check.ts';
import { fail, ForbiddenError } from '../core/errors.ts';
import {
  assertSafeAttributes,
  entriesOf,
  fieldNamesOf,
  itemsOf,
} from './input.ts';
import type {
  AbilityString,
  AnyString,
  ModelFor,
} from '../core/string-types.ts';
import type { Attributes, Decision } from '../core/types.ts';
import type { RequestContext } from './context.ts';

/** What `for()` gives: the checks of the `can` service, about one user. */
export class UserChecks {
  #context: RequestContext;

  /** @internal */
  constructor(context: RequestContext) {
    this.#context = context;
  }

  /** Whether the check passes. It throws for an async rule, which needs `canAsync`. */
  can<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  can(string: string, model?: unknown, attributes?: Attributes): boolean {
    assertSafeAttributes(attributes);
    return this.#ask(string, model, attributes).now();
  }

  /** The opposite of `can`. */
  cannot<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): boolean;
  cannot(string: string, model?: unknown, attributes?: Attributes): boolean {
    assertSafeAttributes(attributes);
    return !this.#ask(string, model, attributes).now();
  }

  /** The decision and its reason. It does not wait, so an async rule gives a pending decision. */
  explain<S extends AnyString>(
    string: AbilityString<S>,
    model?: ModelFor<S> | null,
    attributes?: Attributes,
  ): Decision;
  explain(string: string, model?: unknown, attributes?: Attributes): Decision {
    assertSafeAttributes(attributes);
    return this.#ask(string, model, attributes).explain();
  }

  /** Like `can`, but waits for the rule. */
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
    assertSafeAttributes(attributes);
    return (await this.#settle(string, model, attributes)).allowed;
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
    assertSafeAttributes(attributes);
    const check = await this.#settle(string, model, attributes);
    if (!check.allowed) throw this.#errorFor(check);
  }

  /** Like `authorize`, for each key of a write. The rule reads `this.field` and `this.value`. */
  authorizeChanges<S extends AnyString>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    changes: object,
    attributes?: Attributes,
  ): Promise<void>;
  async authorizeChanges(
    string: string,
    model: unknown,
    ...rest: [changes?: unknown, attributes?: Attributes]
  ): Promise<void> {
    // A request with no body passes `undefined`, which is the request's fault and gets a 400.
    if (rest.length === 0) {
      fail(
        'authorizeChanges() needs the changes as its third argument, as in authorizeChanges("edit post", post, request.body). If there is no model, pass null for it.',
      );
    }
    const [changes, attributes] = rest;
    assertSafeAttributes(attributes);
    for (const key of ['field', 'value']) {
      if (attributes && key in attributes)
        fail(
          `authorizeChanges() takes no "${key}" attribute, because it sets that from the changes.`,
        );
    }

    const entries = entriesOf(changes);
    // An empty write is still a write, so the rule is asked once.
    const checks = await Promise.all(
      entries.length > 0
        ? entries.map(([field, value]) =>
            this.#settle(string, model, attributes, { field, value }),
          )
        : [this.#settle(string, model, attributes)],
    );

    const denied = checks.find(({ allowed }) => !allowed);
    if (!denied) return;
    const fields = entries
      .filter((_, i) => !checks[i]!.allowed)
      .map(([field]) => field);
    throw Object.assign(this.#errorFor(denied), { fields });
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
    assertSafeAttributes(attributes);
    return itemsOf(models, 'models').filter((model) =>
      this.#ask(string, model, attributes).now(),
    );
  }

  /** Like `filter`, but waits for the rules, which are all asked at once. */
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
    assertSafeAttributes(attributes);
    return keepAllowed(itemsOf(models, 'models'), (model) =>
      this.#settle(string, model, attributes),
    );
  }

  /** The fields that pass. The rule reads each one as the `field` attribute. */
  permittedFields<S extends AnyString, Field extends string>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    fields: Iterable<Field>,
    attributes?: Attributes,
  ): Field[];
  permittedFields(
    string: string,
    model: unknown,
    fields: Iterable<string>,
    attributes?: Attributes,
  ): string[] {
    assertSafeAttributes(attributes);
    return fieldNamesOf(fields).filter((field) =>
      this.#ask(string, model, attributes, { field }).now(),
    );
  }

  /** Like `permittedFields`, but waits for the rules. */
  permittedFieldsAsync<S extends AnyString, Field extends string>(
    string: AbilityString<S>,
    model: ModelFor<S> | null | undefined,
    fields: Iterable<Field>,
    attributes?: Attributes,
  ): Promise<Field[]>;
  async permittedFieldsAsync(
    string: string,
    model: unknown,
    fields: Iterable<string>,
    attributes?: Attributes,
  ): Promise<string[]> {
    assertSafeAttributes(attributes);
    return keepAllowed(fieldNamesOf(fields), (field) =>
      this.#settle(string, model, attributes, { field }),
    );
  }

  #ask(
    string: string,
    model: unknown,
    attributes?: Attributes,
    aboutField?: Attributes,
  ): Check {
    const context = this.#context;
    return context.answer(
      new Check(context, string, model, attributes),
      aboutField,
    );
  }

  async #settle(
    string: string,
    model: unknown,
    attributes?: Attributes,
    aboutField?: Attributes,
  ): Promise<Check> {
    return this.#ask(string, model, attributes, aboutField).settle();
  }

  #errorFor(check: Check): ForbiddenError {
    const status = this.#context.asker.status === 'guest' ? 401 : 403;
    return Object.assign(new ForbiddenError(check), { status });
  }
}

async function keepAllowed<T>(
  items: T[],
  ask: (item: T) => Promise<Check>,
): Promise<T[]> {
  const checks = await Promise.all(items.map(ask));
  return items.filter((_, i) => checks[i]!.allowed);
}
