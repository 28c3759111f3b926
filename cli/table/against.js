'use strict';

// Compares the app's table with one that a back end's tests wrote.

const { Refusal, reasonOf } = require('../refusal');
const { readText } = require('./read-text');
const { flawIn, labelOf, rowsOf, section } = require('./rows');

/** @import { Table } from './rows' */

/**
 * @param {string} file
 * @returns {Table}
 */
function readServerTable(file) {
  try {
    const data = parse(readText(file));
    const table = { ...data, routes: data?.routes ?? [] };
    const flaw = flawInShape(table) ?? flawIn(table);
    if (flaw) throw new Error(flaw);
    return table;
  } catch (error) {
    throw new Refusal(`cannot compare with ${file}: ${reasonOf(error)}.`);
  }
}

/** @param {string} text */
function parse(text) {
  if (!text.trim()) throw new Error('it is empty');
  try {
    return JSON.parse(text);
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
  if (!Array.isArray(table.users) || !table.users.every(isName))
    return 'it needs "users", a list of names';

  for (const [list, name, other] of [
    ['rules', 'string', 'route'],
    ['routes', 'route', 'string'],
  ]) {
    if (!Array.isArray(table[list])) return `it needs "${list}" as a list`;

    for (const [i, row] of table[list].entries()) {
      const place = `${list}[${i}]`;
      if (!isName(row?.[name]) || other in row)
        return `${place} needs a "${name}", and no "${other}"`;
      if (Object(row.answers) !== row.answers || Array.isArray(row.answers))
        return `${place} needs "answers", an object with a key for each user`;
      for (const key of ['model', 'attributes']) {
        if (row[key] != null && !isName(row[key]))
          return `${place} needs a name, or null, as its "${key}"`;
      }
    }
  }
  return undefined;
}

/**
 * Where the two differ, and how many answers are the same.
 *
 * @param {Table} app
 * @param {Table} server
 * @returns {{ lines: string[], agreed: number }}
 */
function compareWithServer(app, server) {
  // A back end seldom knows the app's routes.
  const ours = rowsOf(server.routes.length > 0 ? app : { ...app, routes: [] });
  const theirs = rowsOf(server);
  const users = app.users.filter((user) => server.users.includes(user));
  /** @type {Record<'onlyAppAllows' | 'onlyServerAllows' | 'notComparable', string[]>} */
  const found = { onlyAppAllows: [], onlyServerAllows: [], notComparable: [] };
  let agreed = 0;

  for (const [key, row] of ours) {
    const other = theirs.get(key);
    if (!other) continue;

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

  /** @type {(table: Table, rows: typeof ours, others: typeof ours) => string[]} */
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
    ...section('Could not be compared', found.notComparable),
    ...section(
      "Only in the app's table",
      unmatchedUsersAndRows(app, ours, theirs),
    ),
    ...section(
      "Only in the server's table",
      unmatchedUsersAndRows(server, theirs, ours),
    ),
  ];
  return { lines, agreed };
}

module.exports = { compareWithServer, readServerTable };
