// Writes dist/node/: the modules of dist/ that Node runs, with server/platform.js in place of Ember.
// They are CommonJS, so that `import` and `require` share one `Ability` and one `ForbiddenError`.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

const require = createRequire(import.meta.url);
/** @type {typeof import('typescript')} */
const ts = require('typescript');

/** What package.json and cli/ lead to. */
const ENTRIES = [
  'server.js',
  'server/root.js',
  'server/remote.js',
  'core/strings.js',
  'core/suggestions.js',
];
const IMPORT = /^((?:import|export) (?:\{([^}]*)\}|\w+) from )['"](.+)['"]/gm;

/** @param {string} dist */
export function buildForNode(dist) {
  const out = path.join(dist, 'node');
  const platform = path.join(dist, 'server/platform.js');
  // An app may have version 4 or 5, which loads only in Ember, so the build takes a copy of version 6.
  const inflector = path.dirname(require.resolve('ember-inflector'));

  /** @param {string} file */
  const outputOf = (file) =>
    file.startsWith(inflector)
      ? path.join(out, 'ember-inflector', path.relative(inflector, file))
      : path.join(out, path.relative(dist, file));

  /** @type {(specifier: string, from: string) => string} */
  const resolve = (specifier, from) => {
    if (specifier === 'ember-inflector') return require.resolve(specifier);
    if (!specifier.startsWith('.'))
      throw new Error(`${from} runs in Node, but imports ${specifier}.`);

    const file = path.resolve(path.dirname(from), specifier);
    return path.dirname(file) === path.join(dist, 'ember') ? platform : file;
  };

  const files = new Set(ENTRIES.map((entry) => path.join(dist, entry)));
  /** @type {string[]} */
  const neededOfPlatform = [];

  for (const file of files) {
    const output = outputOf(file);
    const source = fs
      .readFileSync(file, 'utf8')
      .replace(/^\/\/# sourceMappingURL.*/m, '')
      .replace(IMPORT, (_, start, names = '', specifier) => {
        const imported = resolve(specifier, file);
        files.add(imported);
        if (imported === platform)
          neededOfPlatform.push(...names.match(/\w+/g));

        const to = path.relative(path.dirname(output), outputOf(imported));
        return `${start}'./${to.replaceAll(path.sep, '/')}'`;
      });

    fs.mkdirSync(path.dirname(output), { recursive: true });
    fs.writeFileSync(
      output,
      ts.transpile(source, {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
      }),
    );
  }
  fs.copyFileSync(
    path.join(inflector, '../LICENSE.md'),
    path.join(out, 'ember-inflector/LICENSE.md'),
  );

  // CommonJS gives `undefined` for an import that is missing, and would fail only at the call.
  const provided = require(outputOf(platform));
  const missing = neededOfPlatform.filter((name) => !(name in provided));
  if (missing.length > 0)
    throw new Error(`addon/server/platform.ts lacks ${missing.join(', ')}.`);

  // The server's other copies import Ember, and nothing leads to them. Their types are used.
  for (const file of files) {
    if (file.startsWith(path.join(dist, 'server'))) fs.rmSync(file);
  }
}
