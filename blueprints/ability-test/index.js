'use strict';

const path = require('node:path');
const { abilityLocals, sharedHooks } = require('../ability/shared');

/** @type {EmberCli.Blueprint} */
module.exports = {
  ...sharedHooks,
  description: 'Generates a unit test for the given rules of an ability.',

  locals(options) {
    return { ...abilityLocals(options), importPath: importPathFor(options) };
  },
};

/**
 * `--in` writes no re-export, as suits an engine, so the test has to register the class itself.
 *
 * @param {EmberCli.Options} options
 */
function importPathFor({ in: folder, pod, entity }) {
  if (!folder) return null;

  const addon = require(path.join(folder, 'package.json')).name;
  return pod
    ? `${addon}/${entity.name}/ability`
    : `${addon}/abilities/${entity.name}`;
}
