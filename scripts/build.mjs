// Compiles addon/ to dist/. Apps run Babel on the result, so `tsc` is all it takes.

import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { finishDeclarations } from './declarations.mjs';

/** The modules of core/ that cli/ reads strings with, and all that they import. */
const GRAMMAR = ['errors', 'properties', 'strings', 'suggestions'];

const root = new URL('..', import.meta.url);
const require = createRequire(import.meta.url);

rmSync(new URL('dist', root), { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  [require.resolve('typescript/bin/tsc'), '--project', 'addon/tsconfig.json'],
  { cwd: root, stdio: 'inherit' },
);
if (status !== 0) process.exit(status ?? 1);
finishDeclarations(fileURLToPath(new URL('dist', root)));

// Node takes this package's .js files for CommonJS, as ember-cli needs it to.
/** @type {typeof import('typescript')} */
const ts = require('typescript');
mkdirSync(new URL('dist/node', root));
for (const name of GRAMMAR) {
  const source = readFileSync(new URL(`dist/core/${name}.js`, root), 'utf8');
  writeFileSync(
    new URL(`dist/node/${name}.js`, root),
    ts.transpile(source, {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
    }),
  );
}
