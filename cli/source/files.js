'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { globSync } = require('glob');

/** @import { Path as Found } from 'glob' */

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
  if (!fs.existsSync(root)) return { files, failures };

  const skipped = new Set();
  const found = globSync('**', {
    cwd: fs.realpathSync(root),
    dot: true,
    follow: true,
    withFileTypes: true,
    ignore: { childrenIgnored: skipper(skipped) },
  });

  for (const each of found) {
    const place = each.realpathSync();
    if (!place || skipped.has(each)) continue;
    const isFolder = (
      place.isUnknown() ? place.lstatSync() : place
    )?.isDirectory();
    if (
      isFolder
        ? each.calledReaddir()
        : !place.isFile() || !wanted.test(each.name)
    )
      continue;

    const entry = {
      file: each.relativePosix() || '.',
      real: place.fullpath(),
      link: firstLink(each),
    };
    // glob passes over a folder that it cannot read, in silence.
    if (isFolder) failures.push({ ...entry, reason: 'it cannot be read.' });
    else files.push(entry);
  }
  return { files: files.sort((a, b) => (a.file < b.file ? -1 : 1)), failures };
}

/**
 * Gives the test of whether to stay out of a folder.
 *
 * @param {Set<Found>} skipped Gets each folder that it stays out of.
 * @returns {(folder: Found) => boolean}
 */
function skipper(skipped) {
  /** @type {Map<string, Found>} */
  const firstLinkTo = new Map();

  /** @param {Found} folder */
  const isSkipped = (folder) => {
    const { name, parent } = folder;
    if (!parent || !folder.relative()) return false;
    if (FOREIGN.test(name)) return true;
    if (BUILD_OUTPUT.test(name) && parent.resolve('package.json').lstatSync())
      return true;
    if (!folder.isSymbolicLink()) return false;

    const real = folder.realpathSync();
    if (!real?.lstatSync()?.isDirectory()) return false;
    const target = real.fullpath();
    if (!firstLinkTo.has(target)) firstLinkTo.set(target, folder);
    return (
      firstLinkTo.get(target) !== folder ||
      isInside(target, fs.realpathSync(parent.fullpath()))
    );
  };
  return (folder) => isSkipped(folder) && Boolean(skipped.add(folder));
}

/**
 * @param {Found} found
 * @returns {string | undefined}
 */
function firstLink(found) {
  if (!found.parent || !found.relative()) return undefined;
  const own = found.isSymbolicLink() ? found.relativePosix() : undefined;
  return firstLink(found.parent) ?? own;
}

/**
 * A file's text, without its byte order mark. Unless the options say otherwise, it must be UTF-8.
 *
 * @param {string} file
 * @param {{ fatal?: boolean, ignoreBOM?: boolean }} [options] For `TextDecoder`.
 */
function readText(file, options) {
  const bytes = fs.readFileSync(file);
  try {
    return new TextDecoder('utf-8', { fatal: true, ...options }).decode(bytes);
  } catch {
    throw new Error('it is not saved as UTF-8');
  }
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
