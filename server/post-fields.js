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
 * The fields of a post that a request sets. Any other, such as `authorId`, is left out.
 * @param {Record<string, unknown> | undefined} body
 * @param {string[]} [required]
 * @returns {Partial<import('./seed.js').Post>}
 */
function readPostFields(body, required = []) {
  /** @type {Record<string, unknown>} */
  const fields = {};

  for (const [name, isValid, problem] of FIELDS) {
    const value = body?.[name];
    if (value === undefined && !required.includes(name)) continue;
    if (!isValid(value)) throw new HttpError(422, problem);
    fields[name] = value;
  }

  return fields;
}

module.exports = { readPostFields };
