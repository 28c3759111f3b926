// Small Ember projects in the temp folder, driven through the real `ember` command.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const repository = fileURLToPath(new URL('../..', import.meta.url));

// Set EMBER_CLI_DIR to the folder of another ember-cli to run the same tests against it.
const emberCli =
  process.env.EMBER_CLI_DIR ?? path.join(repository, 'node_modules/ember-cli');

/** A package.json with ember-abilities installed. */
export function manifest({ devDependencies, ...fields } = {}) {
  return {
    name: 'my-app',
    ...fields,
    devDependencies: {
      'ember-abilities': '*',
      'ember-cli': '*',
      ...devDependencies,
    },
  };
}

/** The files of a v1 addon, in `folder`. */
export function addonFiles(folder, name, fields) {
  return {
    [`${folder}/package.json`]: { name, keywords: ['ember-addon'], ...fields },
    [`${folder}/index.js`]: `module.exports = { name: '${name}' };\n`,
  };
}

/** Makes a project that lasts as long as the test `t`. A plain object is written as JSON. */
export function createProject(t, files = {}) {
  const sandbox = fs.mkdtempSync(path.join(tmpdir(), 'ember-abilities-'));
  t.after(() => fs.rmSync(sandbox, { recursive: true, force: true }));

  const project = new Project(sandbox);
  project.write({ 'package.json': manifest(), ...files });
  project.link('node_modules/ember-abilities', repository);
  project.link('node_modules/ember-cli', emberCli);
  return project;
}

class Project {
  #sandbox;

  constructor(sandbox) {
    this.#sandbox = sandbox;
    // One folder down, so that `snapshot` sees a write that escapes the project.
    this.root = path.join(sandbox, 'project');
  }

  path(file) {
    return path.join(this.root, file);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  write(files) {
    for (const [file, content] of Object.entries(files)) {
      const isJson = content.constructor === Object;
      fs.writeFileSync(
        this.#prepare(file),
        isJson ? JSON.stringify(content, null, 2) : content,
      );
    }
  }

  link(file, target) {
    fs.symlinkSync(target, this.#prepare(file), 'junction');
  }

  /** The bytes of each file, by its path from the root. */
  snapshot(folder = this.#sandbox, found = {}) {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, entry.name);
      if (entry.isDirectory()) this.snapshot(file, found);
      if (entry.isFile()) {
        const name = path.relative(this.root, file).replaceAll(path.sep, '/');
        found[name] = fs.readFileSync(file, 'latin1');
      }
    }
    return found;
  }

  /** Runs `ember`, and rejects if it fails. */
  async ember(...args) {
    const result = await this.tryEmber(...args);
    if (result.status !== 0) throw new Error(result.output);
    return result;
  }

  tryEmber(...args) {
    return this.run(...this.emberCommand(...args));
  }

  emberCommand(...args) {
    return [process.execPath, path.join(emberCli, 'bin/ember'), ...args];
  }

  /** `touched` lists the files that the command made, changed or removed. */
  async run(command, ...args) {
    const before = this.snapshot();
    const child = spawn(command, args, {
      cwd: this.root,
      env: { ...process.env, FORCE_COLOR: '0' },
      timeout: 120_000,
    });

    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    }
    // "No", should it ask whether to overwrite. It may well exit without reading.
    child.stdin.on('error', () => {}).end('n\n');
    const [status] = await once(child, 'close');

    const after = this.snapshot();
    const touched = Object.keys({ ...before, ...after })
      .filter((file) => before[file] !== after[file])
      .sort();
    return { status, output, touched };
  }

  #prepare(file) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    return this.path(file);
  }
}
