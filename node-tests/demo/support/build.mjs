import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const root = new URL('../../..', import.meta.url);
const ember = createRequire(import.meta.url).resolve('ember-cli/bin/ember');

/**
 * Builds the demo for production, from the addon in dist/.
 * @returns {string} The folder that holds it.
 */
export function buildDemo() {
  const folder = fileURLToPath(new URL('tmp/e2e', root));
  execFileSync(
    process.execPath,
    [ember, 'build', '--environment=production', `--output-path=${folder}`],
    { cwd: root, encoding: 'utf8', stdio: 'pipe' },
  );
  return folder;
}
