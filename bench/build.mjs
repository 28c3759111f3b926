import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { run } from '../compat/command.mjs';
import { pack } from '../compat/pack.mjs';
import { Project } from '../compat/project.mjs';

/** The release that targets compare with. */
export const RELEASE = '20dcf0f';

/**
 * Installs the packed addon and its rivals in a Vite app, and returns a function that builds it.
 * @param {string} [commit] The addon as it was then, and not as it is.
 */
export async function prepareApp(commit) {
  const folder = path.join(os.tmpdir(), `ember-abilities-bench${commit ?? ''}`);
  const project = new Project(path.join(folder, 'app'));

  project.add(['layers/vite', '../bench/app']);
  fs.copyFileSync(
    new URL('../compat/apps/ember-7-strict/vite.config.mjs', import.meta.url),
    project.path('vite.config.mjs'),
  );
  fs.rmSync(project.path('tests'), { recursive: true });
  const tarball = await pack(
    folder,
    commit && (await checkOut(commit, folder)),
  );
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
 * @param {string} commit
 * @param {string} folder
 * @returns {Promise<string>} A copy of the repository at that commit, with this one's tools.
 */
async function checkOut(commit, folder) {
  const root = path.dirname(import.meta.dirname);
  const source = path.join(folder, 'source');
  const archive = path.join(folder, 'source.tar');

  fs.rmSync(source, { recursive: true, force: true });
  fs.mkdirSync(source, { recursive: true });
  await run(root, ['git', 'archive', '--output', archive, commit]);
  await run(source, ['tar', '-xf', archive]);
  fs.symlinkSync(
    path.join(root, 'node_modules'),
    path.join(source, 'node_modules'),
  );
  return source;
}
