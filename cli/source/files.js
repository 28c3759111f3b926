'use strict';

const { isUtf8 } = require('node:buffer');
const fs = require('node:fs');
const path = require('node:path');
const { reasonOf } = require('../refusal');

const FOREIGN = /^(node_modules$|bower_components$|\.(?!storybook$))/;
// Only beside a package.json: app/components/coverage is source.
const BUILD_OUTPUT = /^(dist|tmp|coverage|declarations)$/;

/**
 * @typedef {object} Entry
 * @property {string} file From the root, with "/".
 * @property {string} real Where it is on the disk.
 * @property {string} [link] The first link on the way to it.
 */

/**
 * The files under a folder, less dependencies and build output. A linked folder is read once, and
 * not at all if it holds its own link.
 *
 * @param {string} root
 * @param {RegExp} wanted For a file's name.
 */
function listFiles(root, wanted) {
  /** @type {Entry[]} */
  const files = [];
  /** @type {(Entry & { reason: string })[]} */
  const failures = [];
  const followed = new Set();

  /** @param {Entry} folder */
  function visit(folder) {
    const entries = fs.readdirSync(folder.real, { withFileTypes: true });
    const isPackage = entries.some(({ name }) => name === 'package.json');

    for (const entry of entries) {
      const { name } = entry;
      const isSkipped =
        FOREIGN.test(name) || (isPackage && BUILD_OUTPUT.test(name));
      if (isSkipped && !entry.isFile()) continue;

      const child = {
        file: path.posix.join(folder.file, name),
        real: path.join(folder.real, name),
        link: folder.link,
      };
      /** @type {fs.Dirent | fs.Stats} */
      let kind = entry;
      if (entry.isSymbolicLink()) {
        if (!fs.existsSync(child.real)) continue;
        child.real = fs.realpathSync(child.real);
        child.link ??= child.file;
        kind = fs.statSync(child.real);
        if (kind.isDirectory()) {
          if (followed.has(child.real) || isInside(child.real, folder.real))
            continue;
          followed.add(child.real);
        }
      }

      if (kind.isDirectory()) tryToVisit(child);
      else if (kind.isFile() && wanted.test(name)) files.push(child);
    }
  }

  /** @param {Entry} folder */
  function tryToVisit(folder) {
    try {
      visit(folder);
    } catch (error) {
      failures.push({ ...folder, reason: reasonOf(error) });
    }
  }

  if (fs.existsSync(root))
    tryToVisit({ file: '.', real: fs.realpathSync(root) });
  return { files: files.sort((a, b) => (a.file < b.file ? -1 : 1)), failures };
}

/**
 * A file's text as Ember's build reads it, with U+FFFD for each byte that is not UTF-8. The text of
 * a UTF-16 file is only good for searching.
 *
 * @param {string} file
 */
function readText(file) {
  const bytes = fs.readFileSync(file);
  const text = bytes.toString();
  // UTF-16 with no byte order mark is valid UTF-8, in which every other byte is zero.
  const isUtf16 = /^(fffe|feff|(..)?00)/.test(bytes.toString('hex', 0, 2));
  return {
    text: isUtf16 ? text.replaceAll('\0', '') : text,
    isUtf8: !isUtf16 && isUtf8(bytes),
    isUtf16,
  };
}

/** @param {string} file */
function isTemplate(file) {
  return /\.(hbs|handlebars)$/.test(file);
}

/**
 * True for the folder itself too.
 *
 * @param {string} folder
 * @param {string} file
 */
function isInside(folder, file) {
  return `${file}${path.sep}`.startsWith(path.join(folder, path.sep));
}

/**
 * @param {string} folder
 * @param {string} file
 */
function relative(folder, file) {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}

/**
 * A folder and those above it, nearest first.
 *
 * @param {string} folder
 * @returns {string[]}
 */
function foldersUp(folder) {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUp(parent)];
}

module.exports = {
  foldersUp,
  isInside,
  isTemplate,
  listFiles,
  readText,
  relative,
};
