import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pack } from '../compat/pack.mjs';
import { Project } from '../compat/project.mjs';

/** Installs the packed addon and its rivals in a Vite app, and returns a function that builds it. */
export async function prepareApp() {
  const folder = path.join(os.tmpdir(), 'ember-abilities-bench');
  const project = new Project(path.join(folder, 'app'));

  project.add(['layers/vite', '../bench/app']);
  for (const file of ['babel.config.mjs', 'vite.config.mjs']) {
    fs.copyFileSync(
      new URL(`../compat/apps/ember-7-strict/${file}`, import.meta.url),
      project.path(file),
    );
  }
  fs.rmSync(project.path('tests'), { recursive: true });
  await project.install({ 'ember-abilities': `file:${await pack(folder)}` });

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
      { NODE_ENV: 'production' },
    );
    return project.path('dist', entry);
  };
}
