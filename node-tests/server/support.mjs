import assert from 'node:assert/strict';
import { ForbiddenError } from 'ember-abilities';
import { createAuthorizer } from 'ember-abilities/server';

/** The checks of one user, about a `post` ability. */
export const checksOf = (post, user = { id: 1 }, { claims, ...options } = {}) =>
  createAuthorizer({ abilities: { post }, ...options }).for(user, { claims });

/** An error that a handler would not send as a denial. */
export const mistake = (pattern, status) => (error) => {
  assert.match(error.message, pattern);
  assert.ok(!(error instanceof ForbiddenError));
  assert.equal(error.status, status);
  return true;
};
