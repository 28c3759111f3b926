'use strict';

const path = require('node:path');
const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');

/** @param {{ project: { addons: { name: string }[] } }} defaults */
module.exports = function (defaults) {
  // ember-can is installed as an oracle, and claims the same helper and service names.
  // ember-cli refuses its own `addons.exclude` option once v2 addons share instances.
  const { project } = defaults;
  project.addons = project.addons.filter(({ name }) => name !== 'ember-can');

  const app = new EmberAddon(defaults, {
    autoImport: {
      webpack: {
        // Otherwise webpack drops this entry file of ember-auto-import as unused,
        // and the test page has none of the app's modules.
        module: { rules: [{ test: /[/\\]app\.cjs$/, sideEffects: true }] },
        // webpack 5.114's compressor turns `new (a.get(b))()` into `new a.get(b)()`, which
        // breaks <LinkTo>. Names are still mangled.
        optimization: { minimizeOptions: { javascript: { compress: false } } },
        // webpack cannot find a package by its own name.
        resolve: { alias: { 'ember-abilities': path.join(__dirname, 'dist') } },
      },
    },
  });

  return app.toTree();
};
