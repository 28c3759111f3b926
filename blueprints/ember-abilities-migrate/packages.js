'use strict';

const path = require('node:path');
const { isEmberCan } = require('./modules');
const { editString, nameOf, parseJson, remarkOn, walk } = require('./syntax');

/** @import { Findings, Note } from './migrate' */

const ADDON_ORDER = /^ember-addon\.(after|before)$/;
const DEPENDENCY = /^(d|devD|peerD|optionalD)ependencies\.ember-can$/;
const TYPES = /^compilerOptions\.(types$|paths\.)/;

/**
 * Edits and remarks for a package.json or a tsconfig.json.
 *
 * @param {string} file
 * @param {string} source
 * @returns {Findings}
 */
function inspectManifest(file, source) {
  /** @type {Findings} */
  const { edits, remarks } = { edits: [], remarks: [] };

  walk(parseJson(source), (node, ancestors) => {
    if (node.type !== 'StringLiteral' || !isEmberCan(node.value)) return;

    const keys = ancestors
      .flatMap((ancestor) => ('key' in ancestor ? [nameOf(ancestor.key)] : []))
      .reverse();
    const place = keys.join('.');

    if (ADDON_ORDER.test(place) && node.value === 'ember-can') {
      edits.push(editString(node, 'ember-abilities'));
    } else if (TYPES.test(place)) {
      remarks.push(remarkOn(node, `Remove "${node.value}" from ${keys[1]}.`));
    } else if (DEPENDENCY.test(place) && !isOwnDevDependency(file, keys[0])) {
      const message = `List ember-abilities under ${keys[0]} in place of ember-can.`;
      remarks.push(remarkOn(node, message));
    }
  });
  return { edits, remarks };
}

/**
 * `ember install` has put us there already, and the report's last step covers the rest.
 *
 * @param {string} file
 * @param {string | undefined} section
 */
function isOwnDevDependency(file, section) {
  return file === 'package.json' && section === 'devDependencies';
}

/**
 * Installed addons that would keep ember-can in the build after the project drops it.
 *
 * @param {EmberCli.Project} project
 * @returns {Note[]}
 */
function findDependents(project) {
  // A Set's loop also reaches what is added on the way.
  const addons = new Set(project.addons);
  for (const addon of addons) {
    for (const child of addon.addons ?? []) addons.add(child);
  }

  const names = [...addons]
    .filter(({ root }) => isInstalled(project, root))
    .filter(
      ({ pkg }) =>
        'ember-can' in { ...pkg.dependencies, ...pkg.peerDependencies },
    )
    .map(({ pkg }) => pkg.name);

  return [...new Set(names)].map((name) => ({
    file: 'package.json',
    message: `The addon ${name} depends on ember-can, and has to switch too: both claim the same names.`,
  }));
}

/**
 * An in-repo addon is not: its own package.json gets a remark.
 *
 * @param {EmberCli.Project} project
 * @param {string} root
 */
function isInstalled(project, root) {
  const folders = path.relative(project.root, root).split(path.sep);
  return folders[0] === '..' || folders.includes('node_modules');
}

module.exports = { findDependents, inspectManifest };
