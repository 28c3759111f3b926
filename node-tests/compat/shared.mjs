// What the consumer apps have in common.

import assert from 'node:assert/strict';
import { assertNoDeprecations, CANARY } from './checks/deprecations.mjs';
import { checkEmberEntry } from './checks/ember-entry.mjs';
import { checkGenerators } from './checks/generators.mjs';
import { checkOpenPage } from './checks/open-page.mjs';
import { checkProduction } from './checks/production.mjs';
import { runQUnit } from './checks/qunit.mjs';

/**
 * @typedef {object} Run
 * @property {import('./project.mjs').Project} project
 * @property {string} tarball
 * @property {import('playwright-core').Browser} browser
 * @property {import('./report.mjs').Report} report
 */

export const BROCCOLI = ['layers/shell', 'layers/broccoli'];
export const VITE = ['layers/shell', 'layers/vite'];
export const BLOG = ['layers/blog', 'layers/hbs', 'layers/simple-auth'];

/** @param {Run} run */
export const addon = ({ tarball }) => ({
  'ember-abilities': `file:${tarball}`,
});

/**
 * What every app goes through. Resolves to its builds.
 * @param {Run} run
 * @param {object} [options]
 * @param {string} [options.generated] Where the generator should put an ability.
 * @param {string} [options.typeCheck] The app's compiler.
 * @param {string[]} [options.known] Deprecations that other packages cause.
 */
export async function checkShared(
  run,
  { generated = 'app/abilities/invoice.js', typeCheck, known = [] } = {},
) {
  const { project, report } = run;

  await checkGenerators(run, generated);
  if (typeCheck)
    await report.test(`types: ${typeCheck} passes`, () =>
      project.exec(typeCheck),
    );

  const development = await project.build('development');
  const log = await runQUnit(run, development);
  await report.test('the addon logs no deprecation', () => {
    assert.ok(
      log.some((line) => line.includes(CANARY)),
      'Deprecations are not logged',
    );
    assertNoDeprecations(log, known);
  });

  const production = await project.build('production');
  await checkProduction(run, production);
  await checkEmberEntry(run, production);

  const builds = { development, production };
  for (const [mode, build] of Object.entries(builds))
    await checkOpenPage(run, build, mode, known);
  return builds;
}
