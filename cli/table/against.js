'use strict';

// Compares the app's table with one that a back end's tests wrote.

const fs = require('node:fs');
const { nearest } = require('../grammar');
const { Refusal, reasonOf } = require('../refusal');
const { readText } = require('../source/files');
const {
  ROUTES_OFF,
  flawIn,
  hasRoutesOff,
  keyOf,
  labelOf,
  parseNormalized,
  rowsOf,
  section,
} = require('./rows');

/** @import { Row, Table } from './rows' */

const TABLE_KEYS = ['users', 'rules', 'routes'];
const ROW_KEYS = [
  'string',
  'route',
  'model',
  'attributes',
  'field',
  'guards',
  'answers',
];

/**
 * @param {string} file
 * @returns {Table}
 */
function readServerTable(file) {
  try {
    if (!fs.existsSync(file)) throw new Error('there is no such file');
    const data = parse(readText(file));
    const table = { ...data, routes: data?.routes ?? [] };
    const flaw = flawInShape(table) ?? flawIn(table);
    if (flaw) throw new Error(flaw);
    // Some languages write every key of a record, with null in those that do not apply.
    for (const row of table.rules) delete row.route;
    for (const row of table.routes) delete row.string;
    return table;
  } catch (error) {
    throw new Refusal(
      `cannot compare with ${file}: ${reasonOf(error).replace(/(?<!\?)$/, '.')}`,
    );
  }
}

/** @param {string} text */
function parse(text) {
  if (!text.trim()) throw new Error('it is empty');
  try {
    return parseNormalized(text);
  } catch (error) {
    throw new Error(`it is not JSON (${reasonOf(error)})`);
  }
}

/**
 * @param {any} table
 * @returns {string | undefined}
 */
function flawInShape(table) {
  const isName = (/** @type {unknown} */ it) => typeof it === 'string' && !!it;
  // A list under another name would be left out of the comparison. Other notes, such as a date, may stay.
  const stray = Object.keys(table).find(
    (key) =>
      !TABLE_KEYS.includes(key) &&
      (Array.isArray(table[key]) || meantBy(key, TABLE_KEYS)),
  );
  if (stray !== undefined)
    return `it has the key ${JSON.stringify(stray)}, where the keys are "users", "rules" and "routes"`;

  if (!Array.isArray(table.users) || !table.users.every(isName))
    return 'it needs "users", a list of names';

  for (const [list, name, other] of [
    ['rules', 'string', 'route'],
    ['routes', 'route', 'string'],
  ]) {
    if (!Array.isArray(table[list])) return `it needs "${list}" as a list`;

    for (const [i, row] of table[list].entries()) {
      const place = `${list}[${i}]`;
      const slip = Object.keys(row ?? {}).find(
        (key) => !ROW_KEYS.includes(key) && meantBy(key, ROW_KEYS),
      );
      if (slip)
        return `${place} has the key ${JSON.stringify(slip)}. Did you mean "${meantBy(slip, ROW_KEYS)}"?`;
      if (!isName(row?.[name]) || row[other] != null)
        return `${place} needs a "${name}", and no "${other}"`;
      if (Object(row.answers) !== row.answers || Array.isArray(row.answers))
        return `${place} needs "answers", an object with a key for each user`;
      for (const key of ['model', 'attributes', 'field']) {
        if (row[key] != null && !isName(row[key]))
          return `${place} needs a name, or null, as its "${key}"`;
      }
    }
  }
  return undefined;
}

/**
 * The one of the known keys that a key is a misspelling of.
 *
 * @param {string} key
 * @param {string[]} known
 */
function meantBy(key, known) {
  const plain = key.trim().toLowerCase();
  return known.includes(plain) ? plain : nearest(plain, known);
}

/**
 * Where the two differ, and how many answers are the same.
 *
 * @param {Table} app
 * @param {Table} server
 * @param {(string: string) => string} respell Gives the app's spelling of a string.
 * @returns {{ lines: string[], agreed: number }}
 */
function compareWithServer(app, server, respell) {
  // A back end seldom knows the app's routes.
  const ours = rowsOf(server.routes.length > 0 ? app : { ...app, routes: [] });
  const areRoutesOff = hasRoutesOff(app, server);
  /** @type {[key: string, row: Row][]} */
  const theirs = [...server.rules, ...(areRoutesOff ? [] : server.routes)].map(
    (row) => [
      keyOf({ ...row, string: row.string && respell(row.string) }),
      row,
    ],
  );
  const users = app.users.filter((user) => server.users.includes(user));
  /** @type {Record<'onlyAppAllows' | 'onlyServerAllows' | 'notComparable', string[]>} */
  const found = { onlyAppAllows: [], onlyServerAllows: [], notComparable: [] };
  let agreed = 0;

  for (const [key, other] of theirs) {
    const row = ours.get(key);
    if (!row) continue;

    for (const user of users) {
      const [here, there] = [row.answers[user], other.answers[user]];
      const line = `${labelOf(row)}: ${user}`;
      if (![here, there].every((it) => it === 'yes' || it === 'no'))
        found.notComparable.push(`${line} (app: ${here}, server: ${there})`);
      else if (here === there) agreed++;
      else
        found[here === 'yes' ? 'onlyAppAllows' : 'onlyServerAllows'].push(line);
    }
  }

  /** @type {(table: Table, rows: Iterable<[string, Row]>, others: typeof ours) => string[]} */
  const unmatchedUsersAndRows = (table, rows, others) => [
    ...table.users
      .filter((user) => !users.includes(user))
      .map((user) => `the user ${user}`),
    ...[...rows]
      .filter(([key]) => !others.has(key))
      .map(([, row]) => labelOf(row)),
  ];
  const lines = [
    ...section('Offered, but refused by the server', found.onlyAppAllows),
    ...section('Hidden, but allowed by the server', found.onlyServerAllows),
    ...section('Could not be compared', [
      ...found.notComparable,
      ...(areRoutesOff ? [ROUTES_OFF] : []),
    ]),
    ...section(
      "Only in the app's table",
      unmatchedUsersAndRows(app, ours, new Map(theirs)),
    ),
    ...section(
      "Only in the server's table",
      unmatchedUsersAndRows(server, theirs, ours),
    ),
  ];
  return { lines, agreed };
}

module.exports = { compareWithServer, readServerTable };
