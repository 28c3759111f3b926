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
 * @property {string | null} [field]
 * @property {string[]} [guards]
 * @property {Record<string, Answer>} answers By the user's name.
 *
 * @typedef {{ users: string[], rules: Row[], routes: Row[] }} Table
 */

/** Any other app has at least an index route. */
const ROUTES_OFF =
  'the app is built with routes: false, so its table has no routes';
const ANSWERS = ['yes', 'no', 'error', 'depends'];

/** @param {Row} row */
function keyOf({ string, route, model, attributes, field }) {
  // In a list, `undefined` is written as `null`.
  return JSON.stringify([string, route, model, attributes, field]);
}

/**
 * @param {Table} table
 * @returns {Map<string, Row>}
 */
function rowsOf({ rules, routes }) {
  return new Map([...rules, ...routes].map((row) => [keyOf(row), row]));
}

/**
 * Such as `edit post (own)`, `change post (own) [with title]`, `edit post [field title]` and `route posts.new`.
 *
 * @param {Row} row
 */
function labelOf({ string, route, model, attributes, field }) {
  return [
    string ?? `route ${route}`,
    model && `(${model})`,
    attributes && `[with ${attributes}]`,
    field && `[field ${field}]`,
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

/**
 * JSON, with one spelling for text that looks the same, such as "é" as one character or as two.
 *
 * @param {string} text
 */
function parseNormalized(text) {
  return JSON.parse(text, (_, value) => {
    if (typeof value === 'string') return value.normalize();
    if (!value || typeof value !== 'object' || Array.isArray(value))
      return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [key.normalize(), each]),
    );
  });
}

/**
 * Whether the app's table has no routes, though another has some.
 *
 * @param {Table} app
 * @param {Table} other
 */
function hasRoutesOff(app, other) {
  return app.routes.length === 0 && other.routes.length > 0;
}

module.exports = {
  ROUTES_OFF,
  flawIn,
  hasRoutesOff,
  keyOf,
  labelOf,
  parseNormalized,
  rowsOf,
  section,
};
