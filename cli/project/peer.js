'use strict';

// ember-inflector, our one peer dependency that is not optional.

const path = require('node:path');
const { installed, manifestOf } = require('./packages');

/**
 * The folder of the one that the app runs on, or would.
 *
 * @param {string} root
 */
function findInflector(root) {
  return (
    installed('ember-inflector', root) ??
    installed('ember-inflector', __dirname)
  );
}

/**
 * npm and pnpm install a peer by themselves, unless we are only linked. But ember-cli builds a v1
 * addon, as those before version 6 are, only if a package lists it.
 *
 * @param {EmberCli.Project} project
 * @returns {{ isBuilt: boolean, version?: string }}
 */
function inflectorFor(project) {
  const isLinked = !__dirname.split(path.sep).includes('node_modules');
  const folder = isLinked
    ? installed('ember-inflector', project.root)
    : findInflector(project.root);
  const manifest = folder ? manifestOf(folder) : undefined;
  return {
    isBuilt:
      'ember-inflector' in project.dependencies() ||
      manifest?.['ember-addon']?.version === 2,
    version: manifest?.version,
  };
}

/** @param {EmberCli.Project} project */
function missingPeerSteps(project) {
  return inflectorFor(project).isBuilt
    ? []
    : ['Add the peer dependency: ember install ember-inflector'];
}

module.exports = { findInflector, inflectorFor, missingPeerSteps };
