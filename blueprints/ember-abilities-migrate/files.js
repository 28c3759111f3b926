'use strict';

const { randomUUID } = require('node:crypto');
const fs = require('node:fs');
const path = require('node:path');

/** @import { Note } from './migrate' */

const WANTED = /\.[cmg]?[jt]s$|^(package|[jt]sconfig)\.json$/;
const FOREIGN = /^(node_modules$|bower_components$|\.(?!storybook$))/;
// Only beside a package.json: app/components/coverage is source.
const BUILD_OUTPUT = /^(dist|tmp|coverage|declarations)$/;

/**
 * The project's own source files and manifests, as relative paths with "/".
 *
 * @param {string} root
 */
function listFiles(root) {
  /** @type {string[]} */
  const files = [];
  /** @type {Note[]} */
  const notes = [];

  /** @param {string} folder */
  function visit(folder) {
    let entries;
    try {
      entries = fs.readdirSync(path.join(root, folder), {
        withFileTypes: true,
      });
    } catch (error) {
      const message = `Not searched: ${Object(error).message}`;
      notes.push({ file: folder, message });
      return;
    }

    const isPackage = entries.some(({ name }) => name === 'package.json');
    for (const entry of entries) {
      const { name } = entry;
      const file = path.posix.join(folder, name);
      const isSkipped =
        FOREIGN.test(name) || (isPackage && BUILD_OUTPUT.test(name));

      if (entry.isFile()) {
        if (WANTED.test(name)) files.push(file);
      } else if (isSkipped) {
        continue;
      } else if (entry.isDirectory()) {
        visit(file);
      } else if (entry.isSymbolicLink() && mayHideSource(root, file)) {
        const message = 'A link out of the project, which was not followed.';
        notes.push({ file, message });
      }
    }
  }

  visit('.');
  return { files: files.sort(), notes };
}

/**
 * What a link leads to inside the project is found under its own name.
 *
 * @param {string} root
 * @param {string} link
 */
function mayHideSource(root, link) {
  const isWanted = WANTED.test(path.basename(link));
  try {
    const target = fs.realpathSync(path.join(root, link));
    const isInside = `${target}${path.sep}`.startsWith(
      `${fs.realpathSync(root)}${path.sep}`,
    );
    return !isInside && (isWanted || fs.statSync(target).isDirectory());
  } catch {
    return isWanted;
  }
}

/**
 * Refuses a file that matters if writing its text back would change other bytes.
 *
 * @param {string} file
 * @param {RegExp} matters
 */
function readText(file, matters) {
  const bytes = fs.readFileSync(file);
  const text = bytes.toString();

  // Without its zero bytes, UTF-16 reads well enough to search.
  if (
    !bytes.equals(Buffer.from(text)) &&
    matters.test(text.replaceAll('\0', ''))
  ) {
    throw new Error('it is not UTF-8.');
  }
  return text;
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

module.exports = { assertWritable, listFiles, readText, replaceFile };
