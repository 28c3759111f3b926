// Writes dist/node/: the modules of dist/ that Node runs, with server/platform.js in place of Ember.
// They are CommonJS, so that `import` and `require` share one `Ability` and one `ForbiddenError`.

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { rollup } from 'rollup';

/** What package.json and cli/ lead to. */
const ENTRIES = [
  'server',
  'server/root',
  'server/remote',
  'core/strings',
  'core/suggestions',
];

// An app may have version 4 or 5, which loads only in Ember, so the build takes a copy of version 6.
const inflector = createRequire(import.meta.url).resolve('ember-inflector');

/** @param {string} dist */
export async function buildForNode(dist) {
  const out = path.join(dist, 'node');
  /** @param {string} name */
  const fileOf = (name) => path.join(dist, `${name}.js`);

  const bundle = await rollup({
    input: Object.fromEntries(ENTRIES.map((name) => [name, fileOf(name)])),
    plugins: [
      {
        name: 'without-ember',
        resolveId(specifier) {
          if (specifier === 'ember-inflector') return inflector;
          return specifier.includes('/ember/')
            ? fileOf('server/platform')
            : null;
        },
      },
    ],
    // Such as an import of a package that Node would not have.
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  await bundle.write({
    dir: out,
    format: 'cjs',
    exports: 'named',
    chunkFileNames: 'shared/[name].js',
  });
  fs.copyFileSync(
    path.join(inflector, '../../LICENSE.md'),
    path.join(out, 'ember-inflector-LICENSE.md'),
  );

  // The server's other copies import Ember, and nothing leads to them. Their types are used.
  for (const file of bundle.watchFiles) {
    if (file.startsWith(path.join(dist, 'server'))) fs.rmSync(file);
  }
}
