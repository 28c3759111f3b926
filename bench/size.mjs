import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { filesIn } from '../node-tests/compat/project.mjs';
import { figure, printTable, verdict } from './table.mjs';

/**
 * A `target` is what we aim for. A `limit` is what we have reached, and CI fails if it is passed.
 * @typedef {{ label: string, added: number, target?: number, limit?: number }} Size In kB.
 */

/**
 * @param {(entry: string, flags: string) => Promise<string>} build
 * @param {ReturnType<import('./build.mjs').prepareClassicApp>} buildClassic
 */
export async function measureSize(build, buildClassic) {
  /** @type {Record<string, string[]>} */
  const scripts = {};
  /** @param {string} entry */
  const inVite = async (entry) =>
    kilobytesOf(
      (scripts[entry] ??= scriptsIn(
        await build(`sizes/${entry}`, '--sourcemap hidden'),
      )),
    );
  /** @param {string} entry */
  const gain = async (entry, over = 'nothing') =>
    (await inVite(entry)) - (await inVite(over));

  /** @param {Parameters<typeof buildClassic>[0]} state */
  const inClassic = async (state) =>
    kilobytesOf(scriptsIn(await buildClassic(state)));
  const onEmberCan = await inClassic('ember-can');

  /** @type {Size[]} */
  const sizes = [
    {
      label: 'Ability, the service and the helpers',
      added: await gain('basics'),
      target: 24,
      limit: 31.5,
    },
    {
      label: 'the same, with routes: false',
      added: await gain('no-routes'),
      target: 14,
      limit: 19.5,
    },
    {
      label: 'withCurrentUser, beside those',
      added: await gain('current-user', 'basics'),
    },
    {
      label: 'can-filter, beside those',
      added: await gain('can-filter', 'basics'),
    },
    { label: '/remote, beside those', added: await gain('remote', 'basics') },
    {
      label: 'the whole root, with /classic',
      added: await gain('everything'),
      limit: 40,
    },
    { label: '/inspector', added: await gain('inspector'), limit: 0.3 },
    { label: 'ember-can', added: await gain('ember-can') },
    {
      label: 'a classic build that leaves ember-can',
      added: (await inClassic('migrated')) - onEmberCan,
      limit: 37,
    },
    {
      label: 'the same, with routes: false',
      added: (await inClassic('migrated, no routes')) - onEmberCan,
      target: 17,
      limit: 23.5,
    },
  ];
  printTable(
    ['Added to an app', 'Minified and gzipped', 'Wanted', '', 'Limit'],
    sizes.map(({ label, added, target, limit }) => [
      label,
      `${figure(added)} kB`,
      target ? `${target} kB` : '',
      target ? verdict(added <= target) : '',
      limit ? `${limit} kB${added > limit ? ': TOO LARGE' : ''}` : '',
    ]),
  );
  if (sizes.some(({ added, limit = Infinity }) => added > limit))
    process.exitCode = 1;

  const before = bytesBySource(scripts['nothing']);
  const parts = [...bytesBySource(scripts['basics'])]
    .map(([part, bytes]) => ({ part, added: bytes - (before.get(part) ?? 0) }))
    .filter(({ added }) => added > 300)
    .sort((a, b) => b.added - a.added);
  printTable(
    ['Part of Ability, the service and the helpers', 'Minified'],
    parts.map(({ part, added }) => [part, `${figure(added / 1000)} kB`]),
  );
}

/** @param {string} folder */
function scriptsIn(folder) {
  return filesIn(folder)
    .filter((file) => file.endsWith('.js'))
    .map((file) => path.join(folder, file));
}

/** @param {string[]} scripts */
function kilobytesOf(scripts) {
  return scripts.reduce(
    (sum, file) => sum + gzipSync(fs.readFileSync(file)).length / 1000,
    0,
  );
}

/**
 * Minified bytes for each package, and for each folder of ours.
 * @param {string[]} scripts
 */
function bytesBySource(scripts) {
  /** @type {Map<string, number>} */
  const bytes = new Map();

  for (const file of scripts.filter((file) => fs.existsSync(`${file}.map`))) {
    const map = new SourceMap(
      JSON.parse(fs.readFileSync(`${file}.map`, 'utf8')),
    );
    for (const [row, line] of fs
      .readFileSync(file, 'utf8')
      .split('\n')
      .entries()) {
      for (let column = 0; column < line.length; column++) {
        const entry = map.findEntry(row, column);
        const source = 'originalSource' in entry ? entry.originalSource : '';
        const part =
          /.*node_modules\/(ember-abilities\/dist\/\w+|(@[^/]+\/)?[^/]+)/.exec(
            source,
          )?.[1] ?? 'the app';
        bytes.set(part, (bytes.get(part) ?? 0) + 1);
      }
    }
  }
  return bytes;
}
