'use strict';

const fs = require('node:fs');

/** @import { Node } from '@babel/types' */
/** @import { Edit, Remark } from './migrate' */

/**
 * Replaces what is between a string's quotes.
 *
 * @param {Node} string
 * @param {string} text
 * @returns {Edit}
 */
function editString({ start, end }, text) {
  return { start: Number(start) + 1, end: Number(end) - 1, text };
}

/**
 * @param {Pick<Node, 'loc'>} node
 * @param {string} message
 * @returns {Remark}
 */
function remarkOn({ loc }, message) {
  return { line: loc?.start.line, message };
}

/**
 * @param {string} source
 * @param {Edit[]} edits
 */
function applyEdits(source, edits) {
  return [...edits]
    .sort((a, b) => b.start - a.start)
    .reduce(
      (result, { start, end, text }) =>
        result.slice(0, start) + text + result.slice(end),
      source,
    );
}

/**
 * A rename asks only the folder's permission, and root needs none.
 *
 * @param {string} file
 */
function assertWritable(file) {
  if (!(fs.statSync(file).mode & 0o222)) throw new Error('it is read-only.');
  fs.accessSync(file, fs.constants.W_OK);
}

module.exports = {
  applyEdits,
  assertWritable,
  editString,
  remarkOn,
};
