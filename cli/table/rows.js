'use strict';

// The table's shape, and how a row is told from another and named to the user.

/**
 * @typedef {'yes' | 'no' | 'error' | 'depends'} Answer
 *
 * @typedef {object} Row About a rule if it has a `string`, and else about a `route`.
 * @property {string} [string]
 * @property {string} [route]
 * @property {string | null} [model]
 * @property {string | null} [attributes]
 * @property {string[]} [guards]
 * @property {Record<string, Answer>} answers By the user's name.
 *
 * @typedef {{ users: string[], rules: Row[], routes: Row[] }} Table
 */

const ANSWERS = ['yes', 'no', 'error', 'depends'];

/** @param {Row} row */
function keyOf({ string, route, model, attributes }) {
  return JSON.stringify([string, route, model ?? null, attributes ?? null]);
}

/**
 * @param {Table} table
 * @returns {Map<string, Row>}
 */
function rowsOf({ rules, routes }) {
  return new Map([...rules, ...routes].map((row) => [keyOf(row), row]));
}

/**
 * Such as `edit post (own)`, `change post (own) [with title]` and `route posts.new`.
 *
 * @param {Row} row
 */
function labelOf({ string, route, model, attributes }) {
  return [
    string ?? `route ${route}`,
    model && `(${model})`,
    attributes && `[with ${attributes}]`,
  ]
    .filter(Boolean)
    .join(' ');
}

/**
 * A heading over its lines, or nothing if there are none.
 *
 * @param {string} heading
 * @param {string[]} lines
 * @returns {string[]}
 */
function section(heading, lines) {
  // A name must not start a line of its own, or send the terminal a command.
  const shown = lines.map((line) => `  ${line.replace(/\p{Cc}/gu, ' ')}`);
  return lines.length > 0 ? [`${heading}:`, ...shown, ''] : [];
}

/**
 * What keeps a table that was read from a file from being compared, if anything.
 *
 * @param {Table} table
 * @returns {string | undefined}
 */
function flawIn({ users, rules, routes }) {
  const twice = users.find((user, i) => users.indexOf(user) !== i);
  if (twice !== undefined) return `it has the user "${twice}" twice`;

  const keys = new Set();
  for (const row of [...rules, ...routes]) {
    const label = `"${labelOf(row)}"`;
    if (keys.has(keyOf(row))) return `it has two rows for ${label}`;
    keys.add(keyOf(row));

    for (const user of users) {
      if (!Object.hasOwn(row.answers, user))
        return `${label} has no answer for "${user}"`;
      if (!ANSWERS.includes(row.answers[user]))
        return `${label} has ${JSON.stringify(row.answers[user])} for "${user}", where an answer is "yes", "no", "error" or "depends"`;
    }
    const other = Object.keys(row.answers).find((it) => !users.includes(it));
    if (other !== undefined)
      return `${label} has an answer for "${other}", who is not among its users`;
  }
  return undefined;
}

module.exports = { flawIn, labelOf, rowsOf, section };
