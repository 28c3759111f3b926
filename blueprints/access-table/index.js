'use strict';

const { languageHooks, wantsTypeScript } = require('../ability/language');

/** @type {EmberCli.Blueprint} */
module.exports = {
  ...languageHooks,
  description:
    'Generates the test from which `ember-abilities table` writes ACCESS.md.',
  anonymousOptions: [],
  normalizeEntityName() {},

  locals: (options) => ({ isTypeScript: wantsTypeScript(options) }),

  fileMapTokens: () => ({
    __ext__: ({ locals }) => (locals.isTypeScript ? 'ts' : 'js'),
  }),

  afterInstall({ dryRun, taskOptions, ui }) {
    // ember-cli would go on to run the app's `lint:fix`, which does write.
    if (dryRun) taskOptions.lintFix = false;
    ui.writeLine(
      '\nNext: add your users and models to that test, and run: npx ember-abilities table',
    );
  },
};
