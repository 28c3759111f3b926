'use strict';

const { randomUUID } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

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

/**
 * Writes a copy and renames it, so that a full disk or a Ctrl-C leaves the old file or the new one.
 *
 * @param {string} file
 * @param {string} text
 */
function replaceFile(file, text) {
  const { mode, uid, gid } = fs.statSync(file);
  const copy = path.join(path.dirname(file), `.${randomUUID()}.tmp`);

  try {
    fs.writeFileSync(copy, text, { flag: 'wx', mode, flush: true });
    // Root, as in a container, would otherwise take the file from its owner.
    if (process.getuid?.() === 0) fs.chownSync(copy, uid, gid);
    fs.chmodSync(copy, mode);
    fs.renameSync(copy, file);
  } finally {
    fs.rmSync(copy, { force: true });
  }
}

module.exports = {
  applyEdits,
  assertWritable,
  editString,
  remarkOn,
  replaceFile,
};
