// The work of `permittedFields` and `pick`. It is synchronous unless its `Asking` waits.

import { DEV } from '../ember/platform.ts';
import { all, andThen } from './async.ts';
import { Check } from './check.ts';
import { describe, fail } from './errors.ts';
import { assertFieldName, FieldReads, isBuiltInName } from './field-reads.ts';
import { fieldListOf } from './fields.ts';
import { listOf } from './list.ts';
import { isPlainObject } from './plain.ts';
import type { MaybePromise } from './async.ts';
import type { AbilityMaker } from './fields.ts';
import type { Attributes, FieldList } from './types.ts';

/** How a method gets its answers: at once, or by waiting for them. */
export interface Asking {
  answer(check: Check): MaybePromise<Check>;
  /** Gives a list of fields that may be async. */
  list(list: MaybePromise<FieldList>, check: Check): MaybePromise<FieldList>;
}

/** `question`, about one of its model's fields or, with no `field`, about the whole model. */
export function aboutField(
  { context, string, model, attributes }: Check,
  field: Attributes,
): Check {
  const check = new Check(context, string, model, { ...attributes, ...field });
  check.fieldReads = new FieldReads();
  return check;
}

/** The `candidates` that pass or, without those, all the fields that do. */
export function permittedFields(
  question: Check,
  candidates: Iterable<string> | undefined,
  asking: Asking,
): MaybePromise<string[]> {
  if (candidates === undefined) return allPermitted(question, asking, () => []);

  const names = listOf(candidates, 'fields');
  names.forEach(assertFieldName);
  return keepPermitted(question, names, asking);
}

/** A plain object with the fields of the model that pass. `refuse` throws for a denial. */
export function pick(
  question: Check,
  asking: Asking,
  refuse: (denial: Check) => never,
): MaybePromise<Attributes> {
  const model = question.model as Attributes;
  if (typeof model !== 'object' || !model)
    fail(`pick() needs a model, but got ${describe(model)}.`);

  return andThen(allPermitted(question, asking, refuse), (names) =>
    Object.fromEntries(
      // A WarpDrive record throws for a field that its schema lacks.
      names.filter((name) => name in model).map((name) => [name, model[name]]),
    ),
  );
}

function allPermitted(
  question: Check,
  asking: Asking,
  whenDenied: (denial: Check) => string[],
): MaybePromise<string[]> {
  const { context, string, model, attributes } = question;
  const whole = aboutField(question, { field: undefined });
  whole.isEnforced = question.isEnforced;

  // The rule comes first, because the list may count on it, as by reading `this.user.role`.
  return andThen(asking.answer(whole), (answer) => {
    if (!answer.allowed) return whenDenied(answer);

    const list = fieldListOf(
      context as AbilityMaker,
      string,
      model,
      attributes,
    );
    return andThen(asking.list(list, answer), (list) => {
      const names = namesIn(list, question);
      return list && whole.fieldReads!.isIgnored
        ? names
        : keepPermitted(question, names, asking);
    });
  });
}

function keepPermitted(
  question: Check,
  names: string[],
  asking: Asking,
): MaybePromise<string[]> {
  const checks = names.map((field) =>
    asking.answer(aboutField(question, { field })),
  );
  return andThen(all(checks), (checks) =>
    names.filter((_, i) => checks[i]!.allowed),
  );
}

function namesIn(list: FieldList, { string, model }: Check): string[] {
  if (list && list !== '*') return [...list];
  if (!isPlainObject(model)) {
    fail(
      `"${string}" lists no fields by name, so its model must be a plain object.${DEV ? " A record's own keys, such as dataValues, are not its fields. Pass a plain copy, or list the names in the rule's fieldsToX." : ''}`,
    );
  }
  return Object.keys(model).filter((key) => !isBuiltInName(key));
}
