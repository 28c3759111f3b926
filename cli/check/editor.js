'use strict';

// Checks one file at a time, for a process that outlives changes to the others.

const fs = require('node:fs');
const path = require('node:path');
const { App } = require('../project/app');
const { isEmber, manifestOf } = require('../project/packages');
const { foldersUp, isInside } = require('../source/files');
const { checkFile } = require('./file');
const { Uses } = require('./unused');

// A change to a file that is watched counts at once, and any other, such as a new initializer, after this.
const MAX_AGE = 10_000;

/** @type {Map<string, { app: App, readAt: number, stamps: Map<string, string> }>} */
const apps = new Map();

/**
 * @param {string} name
 * @param {string} text What the editor has, saved or not.
 */
function errorsIn(name, text) {
  const folder =
    foldersUp(path.dirname(path.resolve(name))).find(fs.existsSync) ?? '';
  const file = path.join(fs.realpathSync(folder), path.relative(folder, name));
  const app = appOf(file);
  if (!app?.abilities.length) return [];

  const saved = app.kept.get(file);
  const module = saved?.text === text ? saved : app.read(file, text);
  app.kept.set(file, module);
  try {
    return checkFile(app, module, new Uses()).errors;
  } finally {
    if (saved) app.kept.set(file, saved);
    else app.kept.delete(file);
    watch(app);
  }
}

/**
 * The nearest app that the file is built into, else the addon that it is in.
 *
 * @param {string} file
 */
function appOf(file) {
  const [own, ...outer] = foldersUp(path.dirname(file)).filter(
    (folder) =>
      manifestOf(folder) ||
      (path.basename(folder) === 'dummy' &&
        isInside(path.join(folder, 'app'), file)),
  );
  if (!own) return undefined;

  const hosts = isEmber(manifestOf(own), 'addon') ? outer : [];
  for (const root of hosts) {
    const app = appAt(root);
    if (
      app.isApp &&
      app.packages.all.some((it) => it.root === own) &&
      fs.existsSync(path.join(root, 'app'))
    )
      return app;
  }
  return appAt(own);
}

/** @param {string} root */
function appAt(root) {
  const known = apps.get(root);
  const isFresh =
    known &&
    Date.now() - known.readAt < MAX_AGE &&
    [...known.stamps].every(([file, stamp]) => stampOf(file) === stamp);
  if (isFresh) return known.app;

  const app = new App(root);
  apps.set(root, { app, readAt: Date.now(), stamps: new Map() });
  watch(app);
  return app;
}

/**
 * Notes the state of the files that others build on, and of the folders that a new ability lands in.
 *
 * @param {App} app
 */
function watch(app) {
  const stamps = apps.get(app.root)?.stamps;
  const files = [...app.kept.keys()].filter((file) => app.owns(file));
  const folders = ['app', 'app/abilities'].map((it) => path.join(app.root, it));

  for (const file of [...files, ...files.map(path.dirname), ...folders]) {
    if (!stamps?.has(file)) stamps?.set(file, stampOf(file));
  }
}

/** @param {string} file */
function stampOf(file) {
  const { mtimeMs, size } = fs.statSync(file, { throwIfNoEntry: false }) ?? {};
  return `${mtimeMs} ${size}`;
}

module.exports = { errorsIn };
