import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { filesIn } from '../project.mjs';

/** @import { Run } from '../shared.mjs' */

const LEFT_OUT = {
  'test support': /^test(-support|ing\/)/,
  CanMixin: /^classic\/.*mixin/,
  'the helper classes': /^classic\/.*helper/,
  'the resolver code': /^classic\/.*resolver/,
};

/**
 * The addon's modules that have code in a Vite build, by its source maps.
 * @param {string} build
 * @returns {string[]}
 */
function modulesIn(build) {
  return filesIn(build)
    .filter((file) => file.endsWith('.js.map'))
    .flatMap(
      (file) =>
        JSON.parse(fs.readFileSync(path.join(build, file), 'utf8')).sources,
    )
    .flatMap((source) =>
      source.split('/node_modules/ember-abilities/dist/').slice(1),
    );
}

/**
 * Checks what an app ships when only its tests import /classic and /test-support.
 * @param {Run} run
 * @param {{ development: string, production: string }} builds
 */
export async function checkBundle({ report }, builds) {
  const tested = modulesIn(builds.development);
  const shipped = modulesIn(builds.production);

  for (const [name, pattern] of Object.entries(LEFT_OUT)) {
    await report.test(`bundle: leaves out ${name}`, () => {
      assert.ok(
        tested.some((file) => pattern.test(file)),
        `No module is named like ${pattern}`,
      );
      assert.notDeepEqual(shipped, []);
      assert.deepEqual(
        shipped.filter((file) => pattern.test(file)),
        [],
      );
    });
  }
}
