import { checkBundle } from '../checks/bundle.mjs';
import { addon, BLOG, checkShared, VITE } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  run.project.add([...VITE, ...BLOG, 'apps/ember-7-vite']);
  await run.project.install(addon(run), 'pnpm');

  const options = {
    generated: 'app/abilities/invoice.ts',
    typeCheck: 'ember-tsc',
  };
  await checkBundle(run, await checkShared(run, options));
}
