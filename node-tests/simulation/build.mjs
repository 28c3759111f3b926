// Bundles a small app with Ember, dist/ and the real authenticators. It leaves out ember-cli, which
// takes ten times as long and builds no tests for production.

import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import webpack from 'webpack';

const require = createRequire(import.meta.url);
const here = import.meta.dirname;
const root = path.resolve(here, '../..');

/** @typedef {'development' | 'production'} Mode */

const ENTRIES = {
  stories: ['./tests/simulation/clock.js', './tests/simulation/page.js'],
  clinic: ['./node-tests/production/app.gjs'],
  pages: ['./node-tests/page-loads/app.gjs'],
};

/**
 * @param {Mode} mode
 * @param {keyof ENTRIES} name
 */
export const bundleOf = (mode, name = 'stories') =>
  path.join(root, `tmp/simulation/${name}-${mode}.js`);

/**
 * @param {Mode} mode
 * @param {keyof ENTRIES} name
 */
export async function build(mode, name = 'stories') {
  installAuthenticators();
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
  const loader = path.join(here, 'loader.js');
  const { dir, base } = path.parse(bundleOf(mode, name));

  const compiler = webpack({
    mode,
    context: root,
    entry: ENTRIES[name],
    output: { path: dir, filename: base },
    devtool: false,
    optimization: { minimize: false, concatenateModules: false },
    cache: {
      type: 'filesystem',
      cacheDirectory: path.join(root, 'tmp/simulation/cache'),
      buildDependencies: { scripts: [import.meta.filename, loader] },
    },
    resolve: {
      extensions: ['.js', '.gjs'],
      modules: ['node_modules', path.join(here, 'node_modules')],
      alias: {
        ...Object.fromEntries(emberModules),
        'ember-abilities': path.join(root, 'dist'),
        // A classic addon, whose modules are in this folder.
        'ember-simple-auth-oidc': path.join(
          here,
          'node_modules/ember-simple-auth-oidc/addon',
        ),
      },
    },
    module: {
      rules: [
        {
          test: /\.g?js$/,
          exclude: /node_modules.(ember-source|fast-check|pure-rand|js-sha256)/,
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

function installAuthenticators() {
  /** @param {string} file */
  const changedAt = (file) =>
    statSync(path.join(here, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (
    changedAt('node_modules/.package-lock.json') <
    changedAt('package-lock.json')
  )
    execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: here });
}
