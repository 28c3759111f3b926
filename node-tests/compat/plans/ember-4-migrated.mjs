import { checkNoTools } from '../checks/bundle.mjs';
import { checkChecker } from '../checks/checker.mjs';
import { checkMigration } from '../checks/migration.mjs';
import { runQUnit } from '../checks/qunit.mjs';
import { addon, BROCCOLI } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const { project } = run;
  project.add([...BROCCOLI, 'apps/ember-4-migrated']);
  await project.install({});
  await runQUnit(run, await project.build('development'), 'on ember-can: ');

  await project.install(addon(run));
  await checkChecker(run, 'on ember-can: ');
  await checkMigration(run, 'app/abilities/post.js');
  await project.install({ 'ember-can': undefined });

  const build = await project.build('development');
  await runQUnit(run, build);
  await checkNoTools(run, build);
  await checkChecker(run);
}
