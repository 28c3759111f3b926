import { addEngines, checkEngines } from '../checks/engines.mjs';
import { checkFastBoot } from '../checks/fastboot.mjs';
import { checkRemote } from '../checks/remote.mjs';
import { addon, BLOG, BROCCOLI, checkShared } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const known = [
    'ember-simple-auth.configuration-resolver',
    'ember-simple-auth.session-main',
    // From ember-asset-loader.
    'deprecate-import-assert-from-ember',
    'deprecate-import-service-from-ember',
    // From ember-cli-fastboot.
    'importing-inject-from-ember-service',
    // From the classic build itself.
    'using-amd-bundles',
  ];
  run.project.add([...BROCCOLI, ...BLOG, 'apps/ember-6-engines']);
  addEngines(run.project);
  await run.project.install(addon(run));

  const builds = await checkShared(run, { known });
  for (const [mode, build] of Object.entries(builds)) {
    await checkEngines(run, build, mode, known);
  }
  await checkFastBoot(run, builds.production);
  await checkRemote(run, builds);
}
