// Serves the demo with its API, and builds it again whenever one of its files changes.

import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { createApi } from '../demo-api/index.js';
import { createSite } from '../demo-api/site.js';

const root = path.dirname(import.meta.dirname);
const folder = path.join(root, 'tmp/demo');
const ember = createRequire(import.meta.url).resolve('ember-cli/bin/ember');

// The wait lets a visitor see the remote rule's pending state.
const site = createSite(folder, createApi({ thinkingTime: 900 }));

site.listen(4200, '127.0.0.1', (error) => {
  if (error) throw error;
  console.log('Once it is built, the demo is at http://127.0.0.1:4200');
  spawn(
    process.execPath,
    [ember, 'build', '--watch', '--output-path', folder],
    {
      cwd: root,
      stdio: 'inherit',
    },
  ).on('exit', (code) => process.exit(code ?? 1));
});
