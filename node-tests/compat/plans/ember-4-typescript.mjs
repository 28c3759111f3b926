// The oldest neighbours that we claim. Its build fails on any error in our declarations.

import fs from 'node:fs';
import { checkGenerators } from '../checks/generators.mjs';
import { checkMigration } from '../checks/migration.mjs';
import { checkProduction } from '../checks/production.mjs';
import { runQUnit } from '../checks/qunit.mjs';
import { run as execute } from '../command.mjs';
import { addon, BLOG, BROCCOLI } from '../shared.mjs';

/** Before 4.7, each of our exports is `any`. */
const COMPILERS = {
  'typescript-4.4': 'types/tsconfig.untyped.json',
  'typescript-4.7': 'types/tsconfig.json',
  typescript: 'types/tsconfig.json',
};

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const { project, report } = run;
  project.add([...BROCCOLI, 'apps/ember-4-typescript']);
  // It needs a newer ember-cli-babel, and so the shared tests in .gjs files are left out.
  await project.install({
    ...addon(run),
    'ember-template-imports': undefined,
  });
  await checkMigration(run, 'app/abilities/record.js');
  await project.install({ 'ember-can': undefined });

  for (const [compiler, config] of Object.entries(COMPILERS)) {
    const tsc = `node_modules/${compiler}/bin/tsc`;
    await report.test(`types: ${compiler} compiles ${config}`, () =>
      execute(project.folder, [process.execPath, tsc, '--project', config]),
    );
  }

  project.add(BLOG);
  for (const name of ['classic', 'templates'])
    fs.rmSync(project.path(`tests/shared/${name}-test.gjs`));
  await checkGenerators(run, 'app/abilities/invoice.ts');
  await runQUnit(run, await project.build('development'));
  await checkProduction(run, await project.build('production'));
}
