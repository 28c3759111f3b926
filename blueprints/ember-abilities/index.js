'use strict';

const { missingPeerSteps } = require('../../cli/project/peer');
const { wholeProjectHooks } = require('./shared');

/** @type {EmberCli.Blueprint} */
module.exports = {
  ...wholeProjectHooks,
  description: 'Prints the next step after installing. Changes no file.',

  afterInstall({ project, ui }) {
    const steps =
      'ember-can' in project.dependencies()
        ? [
            'Switch from ember-can: ember generate ember-abilities-migrate',
            'Remove ember-can from package.json: both addons claim the same names.',
          ]
        : [
            'Write your first ability: ember generate ability post',
            'Ask it in a template: {{#if (can "write post")}}',
          ];

    ui.writeLine('\nNext:');
    for (const step of [...missingPeerSteps(project), ...steps]) {
      ui.writeLine(`  - ${step}`);
    }
  },
};
