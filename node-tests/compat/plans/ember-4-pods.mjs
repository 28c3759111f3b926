import { checkAccessTable } from '../checks/access-table.mjs';
import { checkButtons } from '../checks/buttons.mjs';
import { checkInspector } from '../checks/inspector.mjs';
import { checkNoRoutes } from '../checks/no-routes.mjs';
import { addon, BLOG, BROCCOLI, checkShared } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const { project } = run;
  project.add([...BROCCOLI, ...BLOG, 'layers/buttons', 'apps/ember-4-pods']);
  for (const name of ['post', 'sales/report']) {
    project.move(`app/abilities/${name}.js`, `app/pods/${name}/ability.js`);
  }
  project.move('app/routes/admin.js', 'app/pods/admin/route.js');
  await project.install(addon(run));

  const generated = 'app/pods/invoice/ability.js';
  const builds = await checkShared(run, { generated });
  await checkInspector(run, builds);
  await checkButtons(run, builds.production);
  await checkAccessTable(run, 'app/pods/post/ability.js');
  await checkNoRoutes(run, builds.production);
}
