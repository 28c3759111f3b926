import assert from 'node:assert/strict';
import { checkBundle } from '../checks/bundle.mjs';
import { checkInspector } from '../checks/inspector.mjs';
import { addon, checkShared, VITE } from '../shared.mjs';

/** @param {import('../shared.mjs').Run} run */
export default async function (run) {
  run.project.add([...VITE, 'layers/blog', 'apps/ember-7-strict']);
  await run.project.install(addon(run));
  assert.ok(!run.project.has('node_modules/ember-simple-auth'));

  const builds = await checkShared(run);
  await checkBundle(run, builds);
  await checkInspector(run, builds);
}
