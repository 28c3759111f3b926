'use strict';

const { HttpError } = require('./errors.js');

/** @param {number} limit */
const isText = (limit) => (/** @type {unknown} */ value) =>
  typeof value === 'string' && value.trim() !== '' && value.length <= limit;

/** @param {unknown} value */
const isBoolean = (value) => typeof value === 'boolean';

/** @type {[string, (value: unknown) => boolean, string][]} */
const FIELDS = [
  ['title', isText(120), 'A post needs a title of up to 120 characters.'],
  ['body', isText(5000), 'A post needs a text of up to 5,000 characters.'],
  ['isPrivate', isBoolean, 'isPrivate must be true or false.'],
  ['isPinned', isBoolean, 'isPinned must be true or false.'],
];

/**
 * The rules say which fields a request may set. This says which values will do.
 * @param {Record<string, unknown>} changes
 */
function assertValid(changes) {
  for (const [name, isValid, problem] of FIELDS) {
    if (name in changes && !isValid(changes[name]))
      throw new HttpError(422, problem);
  }
}

module.exports = { assertValid };
