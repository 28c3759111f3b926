import fs from 'node:fs';
import path from 'node:path';
import { run } from './command.mjs';

const INSTALLED = ['node_modules', 'package-lock.json', 'pnpm-lock.yaml'];

const INSTALL = {
  npm: 'npm install --include=dev --no-audit --no-fund --prefer-offline',
  pnpm: 'npx --yes pnpm@10.34.10 install --prod=false --no-frozen-lockfile --prefer-offline',
};

/** @typedef {'development' | 'production'} Mode */

/** One app's folder, put together from layers. */
export class Project {
  /**
   * Empties the folder, apart from what an earlier run installed.
   * @param {string} folder
   */
  constructor(folder) {
    this.folder = folder;
    fs.mkdirSync(folder, { recursive: true });
    for (const entry of fs.readdirSync(folder)) {
      if (!INSTALLED.includes(entry))
        fs.rmSync(this.path(entry), { recursive: true });
    }
  }

  /** @param {string[]} parts */
  path(...parts) {
    return path.join(this.folder, ...parts);
  }

  /** @param {string} file */
  has(file) {
    return fs.existsSync(this.path(file));
  }

  /** @param {string} file */
  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  /**
   * Copies folders that are beside this file in, in order. JSON files are merged, others are replaced, and
   * a .ts file replaces the .js file of the same name.
   * @param {string[]} layers
   * @param {string} [destination]
   */
  add(layers, destination = '.') {
    for (const layer of layers) {
      const source = path.join(import.meta.dirname, layer);
      for (const file of filesIn(source)) {
        const from = path.join(source, file);
        const to = path.join(destination, file);

        if (file.endsWith('.json')) {
          this.merge(to, JSON.parse(fs.readFileSync(from, 'utf8')));
        } else {
          if (to.endsWith('.ts'))
            fs.rmSync(this.path(to.replace(/ts$/, 'js')), { force: true });
          fs.cpSync(from, this.path(to));
        }
      }
    }
  }

  /**
   * Merges values into a JSON file; `undefined` removes a key.
   * @param {string} file
   * @param {object} values
   */
  merge(file, values) {
    const old = this.has(file) ? JSON.parse(this.read(file)) : {};
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(
      this.path(file),
      JSON.stringify(merged(old, values), null, 2),
    );
  }

  /**
   * @param {string} from
   * @param {string} to
   */
  move(from, to) {
    fs.mkdirSync(path.dirname(this.path(to)), { recursive: true });
    fs.renameSync(this.path(from), this.path(to));
  }

  /**
   * @param {Record<string, string | undefined>} changes Dependencies to add or remove first.
   * @param {keyof typeof INSTALL} [manager]
   */
  async install(changes, manager = 'npm') {
    this.merge('package.json', { devDependencies: changes });
    await run(this.folder, INSTALL[manager].split(' '));
  }

  /**
   * Runs a program that the app installed.
   * @param {string} command
   * @param {Record<string, string>} [variables]
   */
  exec(command, variables) {
    const [name, ...args] = command.split(' ');
    return run(
      this.folder,
      [this.path('node_modules/.bin', name), ...args],
      variables,
    );
  }

  /**
   * Resolves to the built folder. A development build includes the tests.
   * @param {Mode} mode
   */
  async build(mode) {
    const output = `dist/${mode}`;
    await this.exec(
      this.has('vite.config.mjs')
        ? `vite build --mode ${mode} --sourcemap --outDir ${output}`
        : `ember build --environment ${mode} --output-path ${output}`,
      // JOBS: Babel's workers would only compete with the other app's build.
      { NODE_ENV: mode, JOBS: '1' },
    );
    return this.path(output);
  }
}

/**
 * The files under a folder, relative to it.
 * @param {string} folder
 */
export function filesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => fs.statSync(path.join(folder, file)).isFile());
}

/**
 * @param {any} old
 * @param {any} values
 * @returns {unknown}
 */
function merged(old, values) {
  if (values?.constructor !== Object) return values;

  const result = { ...old };
  for (const key of Object.keys(values))
    result[key] = merged(old?.[key], values[key]);
  return result;
}
