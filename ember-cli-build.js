'use strict';

const path = require('node:path');
const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');

/** @param {object} defaults */
module.exports = function (defaults) {
  const app = new EmberAddon(defaults, {
    // ember-can is installed as an oracle, and claims the same helper and service names.
    addons: { exclude: ['ember-can'] },
    autoImport: {
      // webpack cannot find a package by its own name.
      webpack: {
        resolve: { alias: { 'ember-abilities': path.join(__dirname, 'dist') } },
      },
    },
  });

  return app.toTree();
};
