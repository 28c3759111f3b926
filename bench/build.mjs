import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pack } from '../node-tests/compat/pack.mjs';
import { Project } from '../node-tests/compat/project.mjs';

const folder = path.join(os.tmpdir(), 'ember-abilities-bench');

/** Packs the addon as it is now. */
export const packAddon = () => pack(folder);

/**
 * Installs the addon and its rivals in a Vite app, and returns a function that builds it.
 * @param {string} tarball
 */
export async function prepareApp(tarball) {
  const project = new Project(path.join(folder, 'app'));

  project.add(['layers/vite', '../../bench/app']);
  fs.copyFileSync(
    new URL(
      '../node-tests/compat/apps/ember-7-strict/vite.config.mjs',
      import.meta.url,
    ),
    project.path('vite.config.mjs'),
  );
  fs.rmSync(project.path('tests'), { recursive: true });
  await project.install({ 'ember-abilities': `file:${tarball}` });

  /**
   * @param {string} entry A module under bench/app/app.
   * @param {string} [flags] For Vite.
   * @returns {Promise<string>} The folder of its production build.
   */
  return async function build(entry, flags = '') {
    fs.writeFileSync(
      project.path('index.html'),
      `<!DOCTYPE html><body><script type="module">import './app/${entry}';</script></body>`,
    );
    await project.exec(
      `vite build --mode production --outDir dist/${entry} ${flags}`.trim(),
      { NODE_ENV: 'production', ROUTES: String(entry !== 'sizes/no-routes') },
    );
    return project.path('dist', entry);
  };
}

/**
 * Installs ember-can in a classic app, and returns a function that builds it: as it is, or after
 * the move to this addon.
 * @param {string} tarball
 */
export function prepareClassicApp(tarball) {
  const project = new Project(path.join(folder, 'classic-app'));
  project.add(['layers/shell', 'layers/broccoli', '../../bench/classic-app']);
  const [ability, buildFile] = ['app/abilities/post.js', 'ember-cli-build.js'];
  const before = [ability, buildFile].map((file) => project.read(file));

  /**
   * @param {'ember-can' | 'migrated' | 'migrated, no routes'} state
   * @returns {Promise<string>} The folder of its production build, until the next one.
   */
  return async function build(state) {
    const isMigrated = state !== 'ember-can';
    const routes = state === 'migrated';
    const options = {
      '@embroider/macros': { setConfig: { 'ember-abilities': { routes } } },
    };
    if (isMigrated) {
      fs.writeFileSync(
        project.path(ability),
        before[0].replace('ember-can', 'ember-abilities/classic'),
      );
      fs.writeFileSync(
        project.path(buildFile),
        before[1].replace('App(defaults', `$&, ${JSON.stringify(options)}`),
      );
    }
    await project.install({
      'ember-can': isMigrated ? undefined : '8.0.0',
      'ember-abilities': isMigrated ? `file:${tarball}` : undefined,
    });
    return project.build('production');
  };
}
