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

module.exports = { wholeProjectHooks };
