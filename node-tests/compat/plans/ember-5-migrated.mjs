import { checkMigration } from '../checks/migration.mjs';
import { runQUnit } from '../checks/qunit.mjs';
import { addon, BLOG, BROCCOLI, checkShared } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const { project } = run;
  project.add([...BROCCOLI, 'apps/ember-5-migrated']);
  await project.install({});
  await runQUnit(run, await project.build('development'), 'on ember-can: ');

  await project.install(addon(run));
  await checkMigration(run, 'app/abilities/project.ts');
  await project.install({ 'ember-can': undefined });

  project.add(BLOG);
  await checkShared(run, {
    generated: 'app/abilities/invoice.ts',
    typeCheck: 'tsc',
  });
}
