// A server takes much of its input from requests and queries, so it refuses some that a browser lets pass.

import { isThenable } from '../core/async.ts';
import { assertPlainAttributes } from '../core/attributes.ts';
import { describe, fail } from '../core/errors.ts';
import type { Attributes } from '../core/types.ts';

const RESERVED_ATTRIBUTES = ['user', 'session', 'model'];

/** A promise, an id or a query's list of rows has none of a record's fields, so `!this.model.isDraft` would allow it. */
export function assertRecord(value: unknown, what: string): void {
  if (value == null) return;
  if (isThenable(value)) fail(`got a promise as the ${what}. Await it first.`);

  const isObjectId = typeof value === 'object' && 'toHexString' in value;
  if (Object(value) !== value || Array.isArray(value) || isObjectId) {
    fail(
      `expected the ${what} to be an object or null, but got ${isObjectId ? 'an ObjectId' : describe(value)}. ${what === 'claims' ? 'Verify the token, and pass what it holds.' : `Pass the ${what} itself, and not its id or a list of rows.`}`,
    );
  }
}

/** Attributes may be copied from a request, which must not choose who is asking, or about what. */
export function assertSafeAttributes(attributes: Attributes): void {
  assertPlainAttributes(attributes);
  for (const key of RESERVED_ATTRIBUTES) {
    if (key in attributes) {
      fail(
        `a server takes no "${key}" attribute. Pass the user to for(), and the model as the check's second argument.`,
      );
    }
  }
}
