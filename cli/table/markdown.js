'use strict';

// Writes ACCESS.md, and reads it back.

const { flawIn } = require('./rows');

/** @import { Answer, Row, Table } from './rows' */

const RULE_HEADS = ['Check', 'Model'];
const ROUTE_HEADS = ['Route', 'Model', 'Guards'];
/**
 * Stands between a string and the name of its attributes in one cell. The cell can be split at it,
 * because `escape` puts a backslash before any underscore that starts or ends a word of a name.
 */
const WITH = ' _with_ ';
/** The same, before the name of a field. */
const FIELD = ' _field_ ';
/** Tells a file that the command wrote from an app's own file of that name. */
const SIGNATURE = '`npx ember-abilities table` writes this file';

/**
 * The columns are not aligned, so that one long name does not change every line of a diff.
 *
 * @param {Table} table
 */
function toMarkdown({ users, rules, routes }) {
  /** @type {(heads: string[], rows: Row[], cellsOf: (row: Row) => string[]) => string} */
  const grid = (heads, rows, cellsOf) =>
    [
      [...heads, ...users.map(escape)],
      [...heads, ...users].map(() => '---'),
      ...rows.map((row) => [
        ...cellsOf(row),
        ...users.map((user) => row.answers[user]),
      ]),
    ]
      .map((cells) => `| ${cells.join(' | ')} |`)
      .join('\n');

  return `# Who can do what

${SIGNATURE} from the app's access table test. Do not edit it.

## Rules

<!-- prettier-ignore -->
${grid(RULE_HEADS, rules, ({ string, model, attributes, field }) => [
  escape(string) +
    (attributes ? WITH + escape(attributes) : '') +
    (field ? FIELD + escape(field) : ''),
  escape(model),
])}

## Routes

The table runs no route's hooks. Where one may refuse a user, it is among the guards, and the answer is "depends".

<!-- prettier-ignore -->
${grid(ROUTE_HEADS, routes, ({ route, model, guards = [] }) => [
  escape(route),
  escape(model),
  guards.map((guard) => escape(guard).replaceAll(',', '\\,')).join(', '),
])}
`;
}

/**
 * Reads a table, whatever its line ends and alignment. Throws an error that says what is wrong.
 *
 * @param {string} text
 * @returns {Table}
 */
function fromMarkdown(text) {
  if (/^(<{7}|>{7})/m.test(text)) throw new Error('it has a merge conflict');

  const grids = (
    text.replace(/\r\n?/g, '\n').match(/(^[ \t]*\|.*\n?)+/gm) ?? []
  ).map((grid) => grid.trim().split('\n').map(cellsIn));
  if (grids.length !== 2)
    throw new Error('it should have one table of rules and one of routes');

  const [users, rules] = readGrid(grids[0], RULE_HEADS, ([check, model]) => {
    const [rest, field] = check.split(FIELD);
    const [string, attributes] = rest.split(WITH).map(unescape);
    return {
      string,
      attributes,
      field: field && unescape(field),
      model: unescape(model) || null,
    };
  });
  const [others, routes] = readGrid(
    grids[1],
    ROUTE_HEADS,
    ([route, model, guards]) => ({
      route: unescape(route),
      model: unescape(model) || null,
      guards: guards ? guards.split(/(?<!\\), /).map(unescape) : [],
    }),
  );
  if (JSON.stringify(users) !== JSON.stringify(others))
    throw new Error('its two tables have different users');

  const table = { users, rules, routes };
  const flaw = flawIn(table);
  if (flaw) throw new Error(flaw);
  return table;
}

/**
 * @param {string[][]} lines
 * @param {string[]} heads
 * @param {(cells: string[]) => Omit<Row, 'answers'>} rowOf
 * @returns {[users: string[], rows: Row[]]}
 */
function readGrid([first, , ...lines], heads, rowOf) {
  if (heads.some((head, i) => first[i] !== head))
    throw new Error(`a table should start with ${heads.join(', ')}`);

  const users = first.slice(heads.length).map(unescape);
  const rows = lines.map((cells) => {
    if (cells.length !== first.length)
      throw new Error(`the row "${cells[0]}" has the wrong number of cells`);

    const answers = /** @type {Answer[]} */ (cells.slice(heads.length));
    return {
      ...rowOf(cells),
      answers: Object.fromEntries(users.map((user, i) => [user, answers[i]])),
    };
  });
  return [users, rows];
}

/** @param {string} line */
function cellsIn(line) {
  return line
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim());
}

/**
 * Makes a name plain text in a cell. An underscore inside a word means nothing, so it stays.
 *
 * @param {string | null} [name]
 */
function escape(name) {
  return (name ?? '').replace(
    /([|<>&*[\]`~$]|(?<![a-z\d])_|_(?![a-z\d]))|[\\\p{Cc}]|[^\S ]|^ | $| (?= )/giu,
    (found, punctuation) =>
      punctuation ? `\\${found}` : `&#${found.codePointAt(0)};`,
  );
}

/** @param {string} cell */
function unescape(cell) {
  return cell
    .replace(
      /\\(.)|&#(\d{1,5});/g,
      (_, character, code) => character ?? String.fromCodePoint(Number(code)),
    )
    .normalize();
}

/**
 * Whether `toMarkdown` wrote the text, even if it has been wrapped or damaged since.
 *
 * @param {string} text
 */
function isGenerated(text) {
  return text.replace(/\s+/g, ' ').includes(SIGNATURE);
}

module.exports = { fromMarkdown, isGenerated, toMarkdown };
