import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { filesIn } from '../project.mjs';

/** Text that only the root's Ember entry leads to, and text that only its Node entry does. */
const [EMBER, NODE] = [
  ['dist/ability.js', 'extend() needs a classic class'],
  ['dist/node/server/root.js', 'makes a classic ability, which needs Ember'],
];

/**
 * Checks that a production build took the package's Ember entry. FastBoot runs the files of the same build.
 * @param {import('../shared.mjs').Run} run
 * @param {string} build
 */
export function checkEmberEntry({ project, report }, build) {
  const name = `bundle: ${path.basename(build)} has the Ember entry, and not Node's`;
  return report.test(name, () => {
    for (const [file, text] of [EMBER, NODE]) {
      const source = project.read(`node_modules/ember-abilities/${file}`);
      assert.ok(source.includes(text), `${file} no longer has: ${text}`);
    }

    const code = filesIn(build)
      .filter((file) => file.endsWith('.js'))
      .map((file) => fs.readFileSync(path.join(build, file), 'utf8'))
      .join('\n');
    assert.ok(code.includes(EMBER[1]), 'The build lacks the Ember entry');
    assert.ok(!code.includes(NODE[1]), "The build has Node's entry");
  });
}
