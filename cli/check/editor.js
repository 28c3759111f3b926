'use strict';

// Checks one file at a time, for a process that outlives changes to the others.

const fs = require('node:fs');
const path = require('node:path');
const { App } = require('../project/app');
const { isEmber, manifestOf } = require('../project/packages');
const { Refusal } = require('../refusal');
const { foldersUp, isInside } = require('../source/files');
const { checkFile } = require('./file');
const { sieveFor } = require('./sieve');
const { Uses } = require('./unused');

// A change to a file that is watched counts at once, and any other, such as a new initializer, after this.
const MAX_AGE = 10_000;

/** An app as it was at one time. */
class Snapshot {
  #readAt = Date.now();
  /** @type {Map<string, string>} */
  #stamps = new Map();
  /** @type {ReturnType<typeof sieveFor> | undefined} */
  #mayAsk;

  /** @param {string} root */
  constructor(root) {
    this.app = new App(root);

    this.#watch();
  }

  get isFresh() {
    return (
      Date.now() - this.#readAt < MAX_AGE &&
      [...this.#stamps].every(([file, stamp]) => stampOf(file) === stamp)
    );
  }

  /**
   * @param {string} file
   * @param {string} text
   */
  errorsIn(file, text) {
    const { app } = this;
    this.#mayAsk ??= sieveFor(app);
    const saved = app.kept.get(file);
    const module = saved?.text === text ? saved : app.read(file, text);
    if (!this.#mayAsk(module)) return [];

    app.kept.set(file, module);
    try {
      const { errors } = checkFile(app, module, new Uses());
      // The abilities of a server's package are somewhere else.
      return app.abilities.length > 0
        ? errors
        : errors.filter(({ kind }) => kind !== 'unknown-ability');
    } finally {
      if (saved) app.kept.set(file, saved);
      else app.kept.delete(file);
      this.#watch();
    }
  }

  /** Notes the state of the files that others build on, and of the folders that a new ability lands in. */
  #watch() {
    const { app } = this;
    const files = [...app.kept.keys()].filter(
      (file) => !this.#stamps.has(file) && !app.isInstalled(file),
    );
    const folders = ['app', 'app/abilities'].map((it) =>
      path.join(app.root, it),
    );

    for (const file of [...files, ...files.map(path.dirname), ...folders]) {
      if (!this.#stamps.has(file)) this.#stamps.set(file, stampOf(file));
    }
  }
}

/** @type {Map<string, Snapshot>} */
const snapshots = new Map();

/**
 * @param {string} name
 * @param {string} text What the editor has, saved or not.
 */
function errorsIn(name, text) {
  const folder =
    foldersUp(path.dirname(path.resolve(name))).find(fs.existsSync) ?? '';
  const file = path.join(fs.realpathSync(folder), path.relative(folder, name));
  try {
    return snapshotFor(file)?.errorsIn(file, text) ?? [];
  } catch (error) {
    // A package.json that is half typed must not stop the app's other rules.
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/**
 * Of the nearest app that the file is built into, else of the addon that it is in.
 *
 * @param {string} file
 */
function snapshotFor(file) {
  const [own, ...outer] = foldersUp(path.dirname(file)).filter(
    (folder) =>
      fs.existsSync(path.join(folder, 'package.json')) ||
      (path.basename(folder) === 'dummy' &&
        isInside(path.join(folder, 'app'), file)),
  );
  if (!own) return undefined;

  for (const root of isEmber(manifestOf(own), 'addon') ? outer : []) {
    if (!fs.existsSync(path.join(root, 'app'))) continue;
    const snapshot = snapshotAt(root);
    const { isApp, packages } = snapshot.app;
    if (isApp && packages.all.some((it) => it.root === own)) return snapshot;
  }
  return snapshotAt(own);
}

/** @param {string} root */
function snapshotAt(root) {
  const known = snapshots.get(root);
  const snapshot = known?.isFresh ? known : new Snapshot(root);
  snapshots.set(root, snapshot);
  return snapshot;
}

/** @param {string} file */
function stampOf(file) {
  const { mtimeMs, size } = fs.statSync(file, { throwIfNoEntry: false }) ?? {};
  return `${mtimeMs} ${size}`;
}

module.exports = { errorsIn };
