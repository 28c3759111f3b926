'use strict';

// What the ability and ability-test blueprints have in common.

const path = require('node:path');
const { languageHooks, wantsTypeScript } = require('./language');
const { abilityName, className, rulesOf } = require('./names');

/** @param {EmberCli.Options} options */
function abilityLocals(options) {
  const { name } = options.entity;
  return {
    name,
    className: className(name),
    registryKey: /[-/]/.test(name) ? `'${name}'` : name,
    rules: rulesOf(name, options.args.slice(2)),
    isTypeScript: wantsTypeScript(options),
  };
}

/** @type {EmberCli.Blueprint} */
const sharedHooks = {
  ...languageHooks,
  anonymousOptions: ['name', 'rules...'],
  normalizeEntityName: abilityName,
  locals: abilityLocals,

  afterInstall({ dryRun, taskOptions }) {
    // ember-cli would go on to run the app's `lint:fix`, which does write.
    if (dryRun) taskOptions.lintFix = false;
  },

  fileMapTokens: () => ({
    __ext__: ({ locals }) => (locals.isTypeScript ? 'ts' : 'js'),
    __path__(options) {
      if (!options.pod) return 'abilities';

      // `podModulePrefix` is the app's: ember-cli's re-export looks for an addon's pod without it.
      const isInAddon = (options.inAddon || options.in) && !options.inDummy;
      const prefix = isInAddon ? '' : options.podPath;
      return path.join(prefix, options.dasherizedModuleName);
    },
  }),
};

module.exports = { abilityLocals, sharedHooks };
