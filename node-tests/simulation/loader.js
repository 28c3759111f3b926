'use strict';

// A webpack loader that does to a file what an Ember app's build does.

const { createRequire } = require('node:module');
const { Preprocessor } = require('content-tag');

const fromHtmlbars = createRequire(require.resolve('ember-cli-htmlbars'));
const fromEmberBabel = createRequire(require.resolve('ember-cli-babel'));
/** @type {{ transformAsync(code: string, options: object): Promise<{ code: string }> }} */
const babel = fromEmberBabel('@babel/core');

/** @type {Map<string, unknown[]>} */
const pluginsByMode = new Map();

/** @param {string} mode */
function pluginsFor(mode) {
  // The macros read this.
  process.env['NODE_ENV'] = mode;
  const { buildMacros } = require('@embroider/macros/babel');
  return [
    [
      fromHtmlbars.resolve('babel-plugin-ember-template-compilation'),
      {
        compilerPath:
          require.resolve('ember-source/ember-template-compiler/index.js'),
      },
    ],
    require.resolve('ember-concurrency/async-arrow-task-transform'),
    ...buildMacros().babelMacros,
    ['@babel/plugin-proposal-decorators', { version: 'legacy' }],
    fromEmberBabel.resolve('@babel/plugin-transform-class-properties'),
    fromEmberBabel.resolve('@babel/plugin-transform-private-methods'),
    fromEmberBabel.resolve('@babel/plugin-transform-class-static-block'),
  ];
}

/**
 * @this {import('webpack').LoaderContext<{}>}
 * @param {string} source
 * @returns {Promise<string>}
 */
module.exports = async function (source) {
  const { mode, resourcePath: filename } = this;
  const plugins = pluginsByMode.get(mode) ?? pluginsFor(mode);
  pluginsByMode.set(mode, plugins);

  const script = filename.endsWith('.gjs')
    ? new Preprocessor().process(source, { filename }).code
    : source;
  const options = { filename, plugins, configFile: false, babelrc: false };
  return (await babel.transformAsync(script, options)).code;
};
