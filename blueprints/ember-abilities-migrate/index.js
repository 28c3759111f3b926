'use strict';

const { wholeProjectHooks } = require('../ember-abilities/shared');

/** @type {EmberCli.Blueprint} */
module.exports = {
  ...wholeProjectHooks,
  description:
    'Points imports of ember-can at ember-abilities, and lists what needs a person.',

  afterInstall({ project, ui, dryRun = false }) {
    // Required here, because `ember help` loads every blueprint.
    const { migrate } = require('../../cli/migrate/migrate');
    const { report } = require('../../cli/migrate/report');

    ui.writeLine(report(project, migrate(project, dryRun), dryRun));
  },
};
