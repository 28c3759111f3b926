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

/** A string that each Node-side part has, and that a minifier would leave. */
const TOOLS = {
  'cli/check/unused.js': 'is never asked',
  'cli/eslint-plugin.js': 'disallow asking an async rule',
  'cli/migrate/report.js': 'Needs a person',
  'cli/source/syntax.js': 'decoratorAutoAccessors',
  'node_modules/@babel/parser/lib/index.js': 'BABEL_PARSER_SYNTAX_ERROR',
  'node_modules/@babel/types/lib/definitions/core.js':
    'NumericLiterals must be non-negative',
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
export async function checkBundle(run, builds) {
  const { report } = run;
  const tested = modulesIn(builds.development);
  const shipped = modulesIn(builds.production);

  await checkNoTools(run, builds.development);
  await checkNoTools(run, builds.production);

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

/**
 * Checks that a build, classic or not, has the addon and nothing of the checker or the migration.
 * @param {Run} run
 * @param {string} build
 */
export async function checkNoTools({ report }, build) {
  const name = `bundle: leaves the command's code out of ${path.basename(build)}`;
  await report.test(name, () => {
    const code = filesIn(build)
      .filter((file) => file.endsWith('.js'))
      .map((file) => fs.readFileSync(path.join(build, file), 'utf8'))
      .join('\n');
    assert.ok(code.includes('ember-abilities: '), 'The addon is not there');

    for (const [file, text] of Object.entries(TOOLS)) {
      const source = new URL(`../../../${file}`, import.meta.url);
      assert.ok(
        fs.readFileSync(source, 'utf8').includes(text),
        `${file} no longer has: ${text}`,
      );
      assert.ok(!code.includes(text), `The build has ${file}`);
    }
  });
}
