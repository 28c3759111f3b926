'use strict';

const { inflectorFor } = require('../project/peer');
const { installed, manifestOf } = require('../project/packages');
const { Refusal } = require('../refusal');
const { relative } = require('../source/files');
const { keyOf, nameOf, parseJson, walk } = require('../source/syntax');
const { editString, remarkOn } = require('./edits');
const {
  isEmberCan,
} = require('../../blueprints/ember-abilities-migrate/modules');

/** @import { Edit, Findings, Note, Source } from './migrate' */

const ADDON_ORDER = /^ember-addon\.(after|before)$/;
const DEPENDENCY = /^(d|devD|peerD|optionalD)ependencies\.ember-can$/;
const TYPES = /^compilerOptions\.(types$|paths\.)/;

/**
 * Before 4.12 there is no `@ember/owner`, and the app would not boot.
 *
 * @param {EmberCli.Project} project
 */
function assertEmberVersion(project) {
  const range = project.dependencies()['ember-source'];
  const folder = range && installed('ember-source', project.root);
  const [version, major, minor] =
    /(\d+)\.(\d+)[\d.]*/.exec(folder ? manifestOf(folder)?.version : range) ??
    [];

  if (Number(major) < 4 || (Number(major) === 4 && Number(minor) < 12)) {
    throw new Refusal(
      `this addon needs Ember 4.12 or later, and this app has ${version}. Upgrade Ember first. No file was changed.`,
    );
  }
}

/**
 * Edits and remarks for a package.json or a tsconfig.json.
 *
 * @param {Source} source
 * @param {EmberCli.Project} project
 * @returns {Findings}
 */
function inspectManifest({ file, text }, project) {
  /** @type {Findings} */
  const { edits, remarks } = { edits: [], remarks: [] };

  walk(parseJson(text), (node, ancestors) => {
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
  if (file === 'package.json') edits.push(...keepInflector(text, project));
  return { edits, remarks };
}

/**
 * An old ember-can brought an old ember-inflector into the build, which would leave with it.
 *
 * @param {string} text Of the project's package.json.
 * @param {EmberCli.Project} project
 * @returns {Edit[]}
 */
function keepInflector(text, project) {
  const { isBuilt, version } = inflectorFor(project);
  if (isBuilt || !version) return [];

  /** @type {Edit[]} */
  const edits = [];
  walk(parseJson(text), (node, [, section, ...above]) => {
    const isOurs = keyOf(node) === 'ember-abilities' && above.length === 1;
    if (!isOurs || !/^d(evD)?ependencies$/.test(keyOf(section) ?? '')) return;

    const end = Number(node.end);
    const [space] = /\s*$/.exec(text.slice(0, Number(node.start))) ?? [];
    edits.push({
      start: end,
      end,
      text: `,${space}"ember-inflector": "^${version}"`,
    });
  });
  return edits.slice(0, 1);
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

  const messages = [...addons]
    .filter(
      ({ pkg }) =>
        'ember-can' in { ...pkg.dependencies, ...pkg.peerDependencies },
    )
    .flatMap(({ root, pkg }) => {
      const folder = relative(project.root, root);
      const message = `The addon ${pkg.name} depends on ember-can, and has to switch too: both claim the same names.`;
      if (folder.split('/').includes('node_modules')) return message;
      // An in-repo addon's own package.json gets a remark.
      return folder.startsWith('../')
        ? `${message} Migrate ${folder} next.`
        : [];
    });

  return [...new Set(messages)].map((message) => ({
    file: 'package.json',
    message,
  }));
}

module.exports = { assertEmberVersion, findDependents, inspectManifest };
