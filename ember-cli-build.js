'use strict';

const path = require('node:path');
const EmberAddon = require('ember-cli/lib/broccoli/ember-addon');

/** @param {{ project: { addons: { name: string }[] } }} defaults */
module.exports = async function (defaults) {
  // ember-can is installed as an oracle, and claims the same helper and service names.
  // ember-cli refuses its own `addons.exclude` option once v2 addons share instances.
  const { project } = defaults;
  project.addons = project.addons.filter(({ name }) => name !== 'ember-can');

  const app = new EmberAddon(defaults, {
    autoImport: {
      webpack: {
        optimization: {
          // ember-auto-import loses its entry file, or crashes, when webpack prunes modules.
          sideEffects: false,
          // webpack 5.114's compressor turns `new (a.get(b))()` into `new a.get(b)()`, which
          // breaks <LinkTo>. Names are still mangled.
          minimizeOptions: { javascript: { compress: false } },
        },
        // webpack cannot find a package by its own name.
        resolve: { alias: { 'ember-abilities': path.join(__dirname, 'dist') } },
      },
    },
  });

  // For the tests of rules over async relationships.
  const { setConfig } = await import('@warp-drive/core/build-config');
  setConfig(app, __dirname, {});

  return app.toTree();
};
