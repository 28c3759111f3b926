import { checkInspector } from '../checks/inspector.mjs';
import { addon, BLOG, BROCCOLI, checkShared } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  const { project } = run;
  project.add([...BROCCOLI, ...BLOG, 'apps/ember-4-pods']);
  for (const name of ['post', 'sales/report']) {
    project.move(`app/abilities/${name}.js`, `app/pods/${name}/ability.js`);
  }
  project.move('app/routes/admin.js', 'app/pods/admin/route.js');
  await project.install(addon(run));

  const generated = 'app/pods/invoice/ability.js';
  await checkInspector(run, await checkShared(run, { generated }));
}
