import fs from 'node:fs';
import { SourceMap } from 'node:module';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { filesIn } from '../compat/project.mjs';
import { RELEASE } from './build.mjs';
import { figure, printTable, verdict } from './table.mjs';

/** @type {[entry: string, over: string, label: string, target?: number][]} */
const BUNDLES = [
  ['ember-can', 'nothing', 'ember-can'],
  ['basics', 'nothing', 'Ability, the service and the helpers', 25.5],
  [RELEASE, 'nothing', `the same at ${RELEASE}`],
  ['no-routes', 'nothing', 'the same, with routes: false', 15],
  ['can-filter', 'basics', 'can-filter, beside those'],
  ['everything', 'nothing', 'the whole root, with /classic'],
  ['remote', 'basics', '/remote, beside the service'],
  ['inspector', 'nothing', '/inspector', 0.3],
];

/**
 * @param {(entry: string, flags: string) => Promise<string>} build
 * @param {(entry: string, flags: string) => Promise<string>} buildRelease
 */
export async function measureSize(build, buildRelease) {
  /** @param {string} entry */
  async function scriptsOf(entry, using = build) {
    const folder = await using(`sizes/${entry}`, '--sourcemap hidden');
    return filesIn(folder)
      .filter((file) => file.endsWith('.js'))
      .map((file) => path.join(folder, file));
  }

  /** @type {Record<string, string[]>} */
  const scripts = {
    nothing: await scriptsOf('nothing'),
    [RELEASE]: await scriptsOf('basics', buildRelease),
  };
  const rows = [];
  for (const [entry, over, label, target] of BUNDLES) {
    scripts[entry] ??= await scriptsOf(entry);
    const added = kilobytesOf(scripts[entry]) - kilobytesOf(scripts[over]);
    rows.push([
      label,
      `${figure(added)} kB`,
      target ? `${target} kB` : '',
      target ? verdict(added <= target) : '',
    ]);
  }
  printTable(['Added to an app', 'Minified and gzipped', 'Wanted', ''], rows);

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
