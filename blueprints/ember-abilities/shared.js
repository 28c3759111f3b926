'use strict';

// What the install and migrate blueprints have in common.

/** @type {EmberCli.Blueprint} */
const wholeProjectHooks = {
  anonymousOptions: [],
  normalizeEntityName() {},

  // By default ember-cli ends with the app's `lint:fix`, which may edit any file, dry run or not.
  beforeInstall({ taskOptions }) {
    taskOptions.lintFix = false;
  },
};

/**
 * ember-cli only builds the addons that a package lists, whatever else is installed.
 *
 * @param {EmberCli.Project} project
 */
function missingPeerSteps(project) {
  return 'ember-inflector' in project.dependencies()
    ? []
    : ['Add the peer dependency: ember install ember-inflector'];
}

module.exports = { missingPeerSteps, wholeProjectHooks };
