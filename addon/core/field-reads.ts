// Notices whether a rule reads `this.field`. One that does not cannot have judged that field.

import { assertSettable } from './attributes.ts';
import { describe, failBadRequest } from './errors.ts';
import { CHECK } from './keys.ts';
import type { Check } from './check.ts';
import type { Attributes } from './types.ts';

const LONGEST_FIELD = 1000;

export class FieldReads {
  /** Whether the rule has read it. What `before` reads does not count. */
  byRule = false;
  /** For each read by anything: the ability's last key at that time. A class field that reads becomes the next key. */
  readonly lastKeys: (string | undefined)[] = [];
  /** Set once the rule has said yes, if nothing has read it. It would say the same of any field. */
  isIgnored = false;
}

const WATCHED_FIELD = {
  configurable: true,
  enumerable: true,
  get(this: { [CHECK]: Check }): unknown {
    const { fieldReads, attributes } = this[CHECK];
    if (fieldReads) {
      fieldReads.byRule = true;
      fieldReads.lastKeys.push(Object.keys(this).at(-1));
    }
    return attributes?.['field'];
  },
  set(): void {},
};

/** Whether a check on one of our own abilities is about a field. To ember-can's, `field` is just an attribute. */
export function isAboutField({ fieldReads, attributes }: Check): boolean {
  return !!fieldReads || attributes?.['field'] !== undefined;
}

export function watchField(ability: object, check: Check): FieldReads {
  const field = check.attributes?.['field'];
  if (field !== undefined) assertFieldName(field);
  assertSettable(ability, 'field');
  Object.defineProperty(ability, 'field', WATCHED_FIELD);
  return (check.fieldReads ??= new FieldReads());
}

/** The second argument of a rule that is a method. It may read the field from there. */
export function attributesFor(ability: object, check: Check): Attributes {
  if (!check.fieldReads) return check.attributes ?? {};
  return {
    ...check.attributes,
    get field() {
      return (ability as Attributes)['field'];
    },
  };
}

/** `EDITABLE[this.field]` is truthy for "constructor", and assigning "__proto__" sets a prototype. */
export function isBuiltInName(field: string): boolean {
  return field in Object.prototype;
}

export function assertFieldName(field: unknown): asserts field is string {
  if (typeof field !== 'string' || field.length > LONGEST_FIELD) {
    failBadRequest(
      `the name of a field must be text of at most 1,000 characters, but is ${describe(field)}.`,
    );
  }
  if (isBuiltInName(field)) failBadRequest(`no field may be named "${field}".`);
}
