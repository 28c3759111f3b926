'use strict';

// An app's addons, found as ember-cli finds them, or in the workspace if nothing is installed.

const fs = require('node:fs');
const path = require('node:path');
const { Refusal, reasonOf } = require('../refusal');
const { foldersUp, listFiles, readText } = require('../source/files');

/**
 * @typedef {object} Package
 * @property {string} root
 * @property {Record<string, any>} manifest
 * @property {Package} [engine] The engine that it is, or that it is built into.
 */

/** @param {string} folder */
function manifestOf(folder) {
  const file = path.join(folder, 'package.json');
  if (!fs.existsSync(file)) return undefined;
  try {
    const text = readText(file, { fatal: false });
    return /** @type {Package['manifest']} */ (Object(JSON.parse(text)));
  } catch (error) {
    throw new Refusal(`cannot read ${file}: ${reasonOf(error)}`);
  }
}

/**
 * @param {Package['manifest'] | undefined} manifest
 * @param {'addon' | 'engine'} kind
 */
function isEmber(manifest, kind) {
  return [manifest?.keywords].flat().includes(`ember-${kind}`);
}

/**
 * The real folder of an installed package.
 *
 * @param {string} name
 * @param {string} from
 */
function installed(name, from) {
  const folder = foldersUp(from)
    .map((each) => path.join(each, 'node_modules', name))
    .find((each) => fs.existsSync(path.join(each, 'package.json')));
  return folder && fs.realpathSync(folder);
}

class Packages {
  /**
   * The app, then its addons and theirs.
   * @type {Package[]}
   */
  all = [];
  /**
   * The project's own packages that were not found, which might hold anything.
   * @type {Set<string>}
   */
  missing = new Set();
  /**
   * Dependencies that are no addons.
   * @type {Set<Package['manifest']>}
   */
  libraries = new Set();
  /** @type {Map<string, string> | undefined} */
  #workspace;

  /** @param {string} root */
  constructor(root) {
    this.#add(root, manifestOf(root) ?? {});

    // The loop also reaches what is added on the way.
    for (const parent of this.all) {
      for (const folder of this.#childrenOf(parent)) {
        if (this.all.some((known) => known.root === folder)) continue;
        const manifest = manifestOf(folder);
        if (manifest && isEmber(manifest, 'addon')) {
          this.#add(folder, manifest, parent.engine);
        } else if (manifest) this.libraries.add(manifest);
      }
    }
  }

  /**
   * The folder of any package, addon or not.
   *
   * @param {string} name
   * @param {string} from
   */
  find(name, from) {
    return (
      installed(name, from) ??
      this.all.find(({ manifest }) => manifest.name === name)?.root ??
      (this.#workspace ??= workspaceAround(this.all[0].root)).get(name)
    );
  }

  /**
   * @param {string} root
   * @param {Package['manifest']} manifest
   * @param {Package} [engine]
   */
  #add(root, manifest, engine) {
    /** @type {Package} */
    const added = { root, manifest, engine };
    if (isEmber(manifest, 'engine')) added.engine = added;
    this.all.push(added);
  }

  /** @param {Package} parent */
  #childrenOf(parent) {
    const { root, manifest } = parent;
    const ranges = Object.entries({
      ...manifest.dependencies,
      ...(parent === this.all[0] && manifest.devDependencies),
    });
    const at = (/** @type {unknown} */ place) => {
      const folder = path.resolve(root, String(place));
      return fs.existsSync(folder) ? fs.realpathSync(folder) : undefined;
    };

    const inRepo = [manifest['ember-addon']?.paths ?? []].flat().map(at);
    const listed = ranges.map(([name, range]) => {
      const [, protocol, place] =
        /^(workspace|link|file):(.*)/.exec(String(range)) ?? [];
      const folder =
        this.find(name, root) ??
        (/link|file/.test(protocol) ? at(place) : undefined);
      if (!folder && protocol) this.missing.add(name);
      return folder;
    });
    return [...inRepo, ...listed].flatMap((folder) => folder ?? []);
  }
}

/**
 * The packages of the npm, pnpm or Yarn workspace that a folder is in, by name.
 *
 * @param {string} folder
 * @returns {Map<string, string>}
 */
function workspaceAround(folder) {
  const root = foldersUp(folder).find(
    (each) =>
      fs.existsSync(path.join(each, 'pnpm-workspace.yaml')) ||
      readQuietly(each)?.workspaces,
  );
  const manifests = root ? listFiles(root, /^package\.json$/).files : [];

  // The shallowest is set last, so that a fixture does not pass for the package it is named after.
  return new Map(
    manifests
      .map(({ real }) => path.dirname(real))
      .sort((a, b) => b.split(path.sep).length - a.split(path.sep).length)
      .map((each) => [readQuietly(each)?.name, each]),
  );
}

/**
 * For a package.json that may have nothing to do with the app.
 *
 * @param {string} folder
 */
function readQuietly(folder) {
  try {
    return manifestOf(folder);
  } catch {
    return undefined;
  }
}

module.exports = { Packages, installed, isEmber, manifestOf };
