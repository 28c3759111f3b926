'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { resolve: resolveInManifest } = require('resolve.exports');
const { foldersUp } = require('../source/files');
const { UNREAD } = require('../source/known');
const { manifestOf } = require('./packages');

/** @import { Project } from './project' */

const EXTENSIONS = [
  '.js',
  '.ts',
  '.gjs',
  '.gts',
  '.mjs',
  '.mts',
  '.jsx',
  '.tsx',
];

/**
 * The source file that an import names, built or not.
 *
 * @param {Project} project
 * @param {string} specifier
 * @param {string} from The importing file.
 */
function resolveImport(project, specifier, from) {
  const folder = path.dirname(from);
  if (specifier.startsWith('.')) return fileAt(path.join(folder, specifier));

  if (specifier.startsWith('#')) {
    const root = foldersUp(folder).find(manifestOf);
    return root && declaredFile(root, specifier);
  }

  const [, name, rest = 'index'] =
    /^((?:@[^/]+\/)?[^/]+)(?:\/(.+))?$/.exec(specifier) ?? [];
  if (project.prefixes.includes(name)) {
    const { modules } = project.host;
    const own = /^tests\//.test(rest)
      ? fileAt(path.join(project.root, rest))
      : (modules.get(withoutExtension(rest)) ??
          modules.get(`${rest}/index`))?.[0];
    if (own) return own;
  }
  if (!name || UNREAD.test(specifier)) return undefined;

  const root = project.packages.find(name, folder);
  if (!root) return undefined;
  const inFolder = (/** @type {string} */ tree, file = rest) =>
    fileAt(path.join(root, tree, file));
  return (
    inFolder('addon') ??
    inFolder('src') ??
    declaredFile(root, specifier) ??
    inFolder('dist') ??
    inFolder('.')
  );
}

/**
 * By the `exports` or `imports` of a package.
 *
 * @param {string} root
 * @param {string} specifier
 */
function declaredFile(root, specifier) {
  try {
    const [file] = resolveInManifest(manifestOf(root), specifier) ?? [];
    return file && fileAt(path.join(root, file));
  } catch {
    // The package does not declare it.
    return undefined;
  }
}

/** @param {string} place With or without an extension, or a folder that has an index. */
function fileAt(place) {
  return [withoutExtension(place), path.join(place, 'index')]
    .flatMap((stem) => EXTENSIONS.map((extension) => stem + extension))
    .find((file) => fs.existsSync(file));
}

/** @param {string} file */
function withoutExtension(file) {
  return file.replace(/\.([gm]?[jt]s|[jt]sx)$/, '');
}

module.exports = { fileAt, resolveImport, withoutExtension };
