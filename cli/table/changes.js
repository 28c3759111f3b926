'use strict';

const {
  ROUTES_OFF,
  hasRoutesOff,
  keyOf,
  labelOf,
  rowsOf,
  section,
} = require('./rows');

/** @import { Answer, Row, Table } from './rows' */

/** Ranks the answers, so that a higher one grants more. `depends` may be a yes for some models. */
const RANK = { no: 0, error: 0, depends: 1, yes: 2 };

/**
 * How the table has changed, with what is newly granted first. No lines means no change.
 *
 * @param {Table} before
 * @param {Table} after
 * @returns {string[]}
 */
function changeLines(before, after) {
  const oldRows = rowsOf(before);
  const newRows = rowsOf(after);
  /** @type {Record<'granted' | 'withdrawn' | 'other', string[]>} */
  const lines = { granted: [], withdrawn: [], other: [] };
  /** @type {(label: string, user: string, was: Answer | undefined, now: Answer) => void} */
  const compare = (label, user, was, now) => {
    const kind = kindOf(was, now);
    if (kind)
      lines[kind].push(`${label}: ${user} (${was ?? 'not listed'} → ${now})`);
  };

  for (const user of after.users.filter((it) => !before.users.includes(it)))
    lines.other.push(`the user ${user} is new`);
  for (const user of before.users.filter((it) => !after.users.includes(it)))
    lines.other.push(`the user ${user} is gone`);

  for (const [key, row] of newRows) {
    const old = oldRows.get(key);
    const oldAnswers = (old ?? starRowFor(row, oldRows))?.answers;
    const label = labelOf(row);
    if (!old) lines.other.push(`${label} is new`);
    else if (JSON.stringify(old.guards) !== JSON.stringify(row.guards)) {
      const [was, now] = [old, row].map(
        (it) => it.guards?.join(', ') || 'none',
      );
      lines.other.push(`${label}: its guards were [${was}], and are [${now}]`);
    }

    for (const user of after.users) {
      const was = before.users.includes(user) ? oldAnswers?.[user] : undefined;
      compare(label, user, was, row.answers[user]);
    }
  }
  const areRoutesOff = hasRoutesOff(after, before);
  for (const [key, row] of oldRows) {
    if (newRows.has(key) || (areRoutesOff && row.route)) continue;
    const label = labelOf(row);
    lines.other.push(`${label} is gone`);
    if (!row.field) continue;

    // A field that nobody lists by name is still open to whoever has all of them.
    const starRow = starRowFor(row, newRows);
    for (const user of after.users) {
      const was = row.answers[user];
      if (was) compare(label, user, was, starRow?.answers[user] ?? 'no');
    }
  }
  if (areRoutesOff) lines.other.push(ROUTES_OFF);

  return [
    ...section('Newly granted', lines.granted),
    ...section('No longer granted', lines.withdrawn),
    ...section('Other changes', lines.other),
  ];
}

/**
 * For a row about a field, the row about all fields of the same check.
 * @param {Row} row
 * @param {Map<string, Row>} rows
 */
function starRowFor(row, rows) {
  return row.field ? rows.get(keyOf({ ...row, field: '*' })) : undefined;
}

/**
 * @param {Answer | undefined} was Unset for a new row or user, whose denials need no line each.
 * @param {Answer} now
 */
function kindOf(was, now) {
  const gain = RANK[now] - RANK[was ?? 'no'];
  if (gain !== 0) return gain > 0 ? 'granted' : 'withdrawn';
  return was && was !== now ? 'other' : undefined;
}

module.exports = { changeLines };
