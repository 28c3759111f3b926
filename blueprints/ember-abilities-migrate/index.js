'use strict';

const { wholeProjectHooks } = require('../ember-abilities/shared');
const { migrate } = require('./migrate');
const { report } = require('./report');

/** @type {EmberCli.Blueprint} */
module.exports = {
  ...wholeProjectHooks,
  description:
    'Points imports of ember-can at ember-abilities, and lists what needs a person.',

  afterInstall({ project, ui, dryRun = false }) {
    ui.writeLine(report(project, migrate(project, dryRun), dryRun));
  },
};
