'use strict';

const fs = require('node:fs');
const path = require('node:path');
const {
  isInside,
  isTemplate,
  listFiles,
  relative,
} = require('../source/files');
const { Module } = require('../source/module');
const { keyOf } = require('../source/syntax');
const { textsOf } = require('../source/texts');
const { fileAt, resolveImport, withoutExtension } = require('./imports');
const { Namespace } = require('./namespace');
const { Packages, isEmber } = require('./packages');

/** @import { Package } from './packages' */

const SOURCE = /(?<!\.d)\.([gm]?[jt]s|[jt]sx|hbs|handlebars)$/;
const SERVER_SOURCE = /(?<!\.d)\.([cm]?[jt]s|[jt]sx)$/;
const CODE = ['addon', 'src', 'addon-test-support', 'test-support'];
const AUTHORIZERS = ['ember-can', 'ember-abilities'];

/** An app's files, and those of its addons and engines. Nothing in them is run. */
class Project {
  /**
   * Each file that may hold a check, and its package.
   * @type {Map<string, Package>}
   */
  sources = new Map();
  /**
   * Those of them that belong to a Node server.
   * @type {Set<string>}
   */
  serverFiles = new Set();
  /** @type {Map<Package, Namespace>} */
  engines = new Map();
  /**
   * Folders that could not be listed.
   * @type {{ file: string, reason: string }[]}
   */
  failures = [];
  /**
   * The modules that others build on. The rest are not kept.
   * @type {Map<string, Module>}
   */
  kept = new Map();
  /**
   * The packages that may hold strings and get no findings, by name, and why.
   * @type {Map<string, 'installed' | 'no addon' | 'not found'>}
   */
  unchecked = new Map();
  /** @type {Set<string>} */
  #realFiles = new Set();
  /** @type {Map<string, string | undefined>} */
  #imports = new Map();

  /**
   * @param {string} root
   * @param {string[]} [servers] The folders of servers that enforce the app's abilities.
   */
  constructor(root, servers = []) {
    this.root = fs.realpathSync(root);
    this.packages = new Packages(this.root);

    const [own] = this.packages.all;
    /** An addon may count on abilities that only the app which installs it has. */
    this.isApp = !isEmber(own.manifest, 'addon');
    /** The first part of an import from app/. An addon's own name leads to addon/. */
    this.prefixes = [
      this.isApp && own.manifest.name,
      this.#setting('modulePrefix'),
    ];
    const pods = this.#setting('podModulePrefix')?.replace(
      /^(@[^/]+\/)?[^/]*\/?/,
      '',
    );
    this.host = new Namespace(pods && `${pods}/`);

    for (const each of this.packages.all) {
      if (each.engine === each) this.engines.set(each, new Namespace());
      // What these two put in an app is known without reading it.
      if (each === own || !AUTHORIZERS.includes(each.manifest.name)) {
        this.#addPackage(each);
      }
    }
    for (const folder of servers) {
      const added = this.#addSources(
        own,
        fs.realpathSync(folder),
        SERVER_SOURCE,
      );
      for (const file of added) this.serverFiles.add(file);
    }
    for (const { name } of [...this.packages.libraries].filter(needsAuthorizer))
      this.unchecked.set(name, 'no addon');
    for (const name of this.packages.missing)
      this.unchecked.set(name, 'not found');
  }

  /**
   * A module to keep.
   *
   * @param {string} file
   */
  load(file) {
    const module = this.read(file);
    this.kept.set(file, module);
    return module;
  }

  /**
   * A module to look at once.
   *
   * @param {string} file
   * @param {string} [text]
   * @returns {Module}
   */
  read(file, text) {
    const kept = text === undefined && this.kept.get(file);
    return kept || new Module(file, this.#resolve, text);
  }

  /**
   * How a file is named to the user.
   *
   * @param {string} file
   */
  nameOf(file) {
    return relative(this.root, file);
  }

  /**
   * Whether a file is the project's to fix.
   *
   * @param {string} file
   */
  owns(file) {
    return (
      this.serverFiles.has(file) ||
      (isInside(this.root, file) && !this.isInstalled(file))
    );
  }

  /**
   * @param {string} specifier
   * @param {string} from
   */
  #resolve = (specifier, from) => {
    const key = `${path.dirname(from)}\0${specifier}`;
    if (!this.#imports.has(key)) {
      this.#imports.set(key, resolveImport(this, specifier, from));
    }
    const file = this.#imports.get(key);
    return file ? this.load(file) : undefined;
  };

  /** @param {Package} pkg */
  #addPackage(pkg) {
    const { root, manifest, engine } = pkg;
    const namespace = (engine && this.engines.get(engine)) || this.host;
    const isRoot = root === this.root;
    const isApp = isRoot && this.isApp;
    let hasAbilities = false;

    /** @type {(name: string, file: string | undefined, isOwn: boolean) => void} */
    const add = (name, file, isOwn) => {
      if (!file || isTemplate(file)) return;
      hasAbilities ||= /^abilities\/|\/ability\./.test(name);
      namespace.add(withoutExtension(name), file, isOwn);
    };

    const trees = isApp
      ? ['app', 'src']
      : [
          ...(isRoot ? ['tests/dummy/app'] : []),
          ...(engine === pkg ? ['addon', 'src'] : ['app']),
        ];
    for (const tree of trees) {
      for (const { file } of listFiles(path.join(root, tree), SOURCE).files) {
        add(file, path.join(root, tree, file), isRoot || engine === pkg);
      }
    }
    for (const [key, built] of Object.entries(
      manifest['ember-addon']?.['app-js'] ?? {},
    )) {
      const name = path.posix.normalize(key);
      const file = path.join(root, String(built));
      // An unbuilt v2 addon has only the source that its build re-exports.
      add(
        name,
        fileAt(file) ?? fileAt(path.join(root, 'src', name)) ?? file,
        false,
      );
    }

    if (this.isInstalled(root)) {
      if (!hasAbilities && !needsAuthorizer(manifest)) return;
      this.unchecked.set(manifest.name, 'installed');
    }

    const isBuiltOnly =
      this.isInstalled(root) && manifest['ember-addon']?.version === 2;
    for (const tree of isBuiltOnly
      ? ['dist']
      : ['app', ...CODE, ...(isRoot ? ['tests'] : [])]) {
      this.#addSources(pkg, path.join(root, tree));
    }
  }

  /**
   * @param {Package} pkg
   * @param {string} folder
   * @returns {string[]} The files that were not known yet.
   */
  #addSources(pkg, folder, wanted = SOURCE) {
    const { files, failures } = listFiles(folder, wanted);
    const added = [];
    for (const { file, reason } of failures) {
      this.failures.push({ file: path.join(folder, file), reason });
    }
    // A file that links lead to as well is read once, under its own name if it has one here.
    for (const { file, real } of files.sort((a, b) => +!!a.link - +!!b.link)) {
      if (this.#realFiles.has(real)) continue;
      this.#realFiles.add(real);
      this.sources.set(path.join(folder, file), pkg);
      added.push(path.join(folder, file));
    }
    return added;
  }

  /** @param {string} file */
  isInstalled(file) {
    return this.nameOf(file).split('/').includes('node_modules');
  }

  /**
   * A string in config/environment.js, or the end of it that is written out.
   *
   * @param {string} name
   */
  #setting(name) {
    const file = ['config', 'tests/dummy/config', 'app/config']
      .map((folder) => fileAt(path.join(this.root, folder, 'environment')))
      .find(Boolean);

    /** @type {string | undefined} */
    let found;
    // Its imports are not followed: that takes these settings.
    const module = file ? new Module(file, () => undefined) : undefined;
    module?.script?.program.traverse({
      'ObjectProperty|AssignmentExpression'(place) {
        if (keyOf(place.node.left ?? place.node) !== name) return;
        const [text] = textsOf(place.get(place.node.left ? 'right' : 'value'));
        found ??= text?.parts.at(-1);
      },
    });
    return found;
  }
}

/** @param {Package['manifest']} manifest */
function needsAuthorizer({ dependencies, peerDependencies }) {
  const needs = { ...dependencies, ...peerDependencies };
  return AUTHORIZERS.some((name) => name in needs);
}

module.exports = { Project };
