import { checkAccessTable } from '../checks/access-table.mjs';
import { checkBundle } from '../checks/bundle.mjs';
import { checkButtons } from '../checks/buttons.mjs';
import { checkNoRoutes } from '../checks/no-routes.mjs';
import { checkSplitRoutes } from '../checks/split-routes.mjs';
import { addon, BLOG, checkShared, VITE } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  run.project.add([...VITE, ...BLOG, 'layers/buttons', 'apps/ember-7-vite']);
  await run.project.install(addon(run), 'pnpm');

  const options = {
    generated: 'app/abilities/invoice.ts',
    typeCheck: 'ember-tsc',
  };
  const builds = await checkShared(run, options);
  await checkSplitRoutes(run, builds.production);
  await checkBundle(run, builds);
  await checkButtons(run, builds.production);
  await checkAccessTable(run, 'app/abilities/post.js', 'ember-tsc');
  await checkNoRoutes(run, builds.production);
}
