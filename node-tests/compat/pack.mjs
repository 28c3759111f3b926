import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { run } from './command.mjs';

/**
 * Packs the addon into `folder`, and returns the tarball's path. Its name changes with its
 * contents, so that a kept app installs it again.
 * @param {string} folder
 * @param {string} [root] The addon's source.
 */
export async function pack(
  folder,
  root = path.resolve(import.meta.dirname, '../..'),
) {
  const manifest = fs.readFileSync(path.join(root, 'package.json'), 'utf8');
  const { name, version } = JSON.parse(manifest);

  fs.mkdirSync(folder, { recursive: true });
  await run(root, ['npm', 'pack', '--pack-destination', folder]);

  const packed = path.join(folder, `${name}-${version}.tgz`);
  const hash = createHash('sha256').update(fs.readFileSync(packed));
  const tarball = path.join(
    folder,
    `${name}-${hash.digest('hex').slice(0, 12)}.tgz`,
  );
  fs.renameSync(packed, tarball);
  return tarball;
}
