// Bundles the simulation with Ember and dist/. It leaves out ember-cli, which takes ten times as long
// and builds no tests for production.

import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';

const require = createRequire(import.meta.url);
const root = path.resolve(import.meta.dirname, '../..');

/** @typedef {'development' | 'production'} Mode */

/** @param {Mode} mode */
export const bundleOf = (mode) => path.join(root, `tmp/simulation/${mode}.js`);

/** @param {Mode} mode */
export async function build(mode) {
  const ember = require.resolve('ember-source/package.json');
  const packages = path.join(
    ember,
    `../dist/${mode === 'production' ? 'prod' : 'dev'}/packages`,
  );
  /** @type {Record<string, string>} */
  const renamed = require(ember)['ember-addon']['renamed-modules'];
  const emberModules = Object.keys(renamed).map((file) => [
    `${file.replace(/(\/index)?\.js$/, '')}$`,
    path.join(packages, file),
  ]);
  const loader = path.join(import.meta.dirname, 'loader.js');

  const compiler = webpack({
    mode,
    context: root,
    entry: ['./tests/simulation/clock.js', './tests/simulation/page.js'],
    output: { path: path.dirname(bundleOf(mode)), filename: `${mode}.js` },
    devtool: false,
    optimization: { minimize: false, concatenateModules: false },
    cache: {
      type: 'filesystem',
      cacheDirectory: path.join(root, 'tmp/simulation/cache'),
      buildDependencies: { scripts: [import.meta.filename, loader] },
    },
    resolve: {
      extensions: ['.js', '.gjs'],
      alias: {
        ...Object.fromEntries(emberModules),
        'ember-abilities': path.join(root, 'dist'),
      },
    },
    module: {
      rules: [
        {
          test: /\.g?js$/,
          exclude: /node_modules.(ember-source|fast-check|pure-rand)/,
          loader,
          resolve: { fullySpecified: false },
        },
      ],
    },
  });

  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  if (stats?.hasErrors()) throw new Error(stats.toString('errors-only'));
}
