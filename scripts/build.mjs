// Compiles addon/ to dist/. Apps run Babel on the result, so `tsc` is all it takes.

import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';

const root = new URL('..', import.meta.url);
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');

rmSync(new URL('dist', root), { recursive: true, force: true });
const { status } = spawnSync(
  process.execPath,
  [tsc, '--project', 'addon/tsconfig.json'],
  { cwd: root, stdio: 'inherit' },
);
process.exit(status ?? 1);
