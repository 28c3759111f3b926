// Compiles addon/ to dist/. Apps run Babel on the result, so `tsc` is all it takes.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { buildForNode } from './build-node.mjs';
import { finishDeclarations } from './declarations.mjs';
import { makeClassesPlain } from './plain-classes.mjs';

const root = new URL('..', import.meta.url);
const require = createRequire(import.meta.url);

rmSync(new URL('dist', root), { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  [require.resolve('typescript/bin/tsc'), '--project', 'addon/tsconfig.json'],
  { cwd: root, stdio: 'inherit' },
);
if (status !== 0) process.exit(status ?? 1);

const dist = fileURLToPath(new URL('dist', root));
finishDeclarations(dist);
await buildForNode(dist);
makeClassesPlain(dist);
