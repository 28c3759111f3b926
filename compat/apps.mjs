// What each consumer app is made of, and what is checked in it.

import assert from 'node:assert/strict';
import { checkAuthenticator, jwt, oidc } from './checks/authenticators.mjs';
import { checkBundle } from './checks/bundle.mjs';
import { assertNoDeprecations, CANARY } from './checks/deprecations.mjs';
import { addEngines, checkEngines } from './checks/engines.mjs';
import { checkFastBoot } from './checks/fastboot.mjs';
import { checkGenerators } from './checks/generators.mjs';
import { checkMigration } from './checks/migration.mjs';
import { checkProduction } from './checks/production.mjs';
import { runQUnit } from './checks/qunit.mjs';
import { Provider } from './provider.mjs';

/**
 * @typedef {object} Run
 * @property {import('./project.mjs').Project} project
 * @property {string} tarball
 * @property {import('playwright-core').Browser} browser
 * @property {import('./report.mjs').Report} report
 */

const BROCCOLI = ['layers/shell', 'layers/broccoli'];
const VITE = ['layers/shell', 'layers/vite'];
const BLOG = ['layers/blog', 'layers/hbs', 'layers/simple-auth'];

/** @param {Run} run */
const addon = ({ tarball }) => ({ 'ember-abilities': `file:${tarball}` });

/**
 * What every app goes through. Resolves to its builds.
 * @param {Run} run
 * @param {object} [options]
 * @param {string} [options.generated] Where the generator should put an ability.
 * @param {string} [options.typeCheck] The app's compiler.
 * @param {string[]} [options.known] Deprecations that other packages cause.
 */
async function checkShared(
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
  return { development, production };
}

/**
 * The slowest come first, so that two at a time finish together.
 * @type {Record<string, (run: Run) => Promise<void>>}
 */
export const apps = {
  async 'ember-6-engines'(run) {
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
  },

  async 'ember-5-migrated'(run) {
    const { project } = run;
    project.add([...BROCCOLI, 'apps/ember-5-migrated']);
    await project.install({});
    await runQUnit(run, await project.build('development'), 'on ember-can: ');

    await project.install(addon(run));
    await checkMigration(run);
    await project.install({ 'ember-can': undefined });

    project.add(BLOG);
    await checkShared(run, {
      generated: 'app/abilities/invoice.ts',
      typeCheck: 'tsc',
    });
  },

  async authenticators(run) {
    const { project } = run;
    project.add([...BROCCOLI, ...BLOG, 'apps/authenticators']);
    await project.install(addon(run));

    const provider = new Provider();
    await provider.start(project);
    try {
      project.merge('config/settings.json', {
        'ember-simple-auth-oidc': { host: provider.url },
      });
      for (const flow of [jwt, oidc]) {
        project.add([`layers/${flow.name}`]);
        await checkAuthenticator(
          run,
          await project.build('production'),
          provider,
          flow,
        );
      }
    } finally {
      await provider.stop();
    }
  },

  async 'ember-4-pods'(run) {
    const { project } = run;
    project.add([...BROCCOLI, ...BLOG, 'apps/ember-4-pods']);
    for (const name of ['post', 'sales/report']) {
      project.move(`app/abilities/${name}.js`, `app/pods/${name}/ability.js`);
    }
    project.move('app/routes/admin.js', 'app/pods/admin/route.js');
    await project.install(addon(run));

    await checkShared(run, { generated: 'app/pods/invoice/ability.js' });
  },

  async 'ember-7-vite'(run) {
    run.project.add([...VITE, ...BLOG, 'apps/ember-7-vite']);
    await run.project.install(addon(run), 'pnpm');

    const options = {
      generated: 'app/abilities/invoice.ts',
      typeCheck: 'ember-tsc',
    };
    await checkBundle(run, await checkShared(run, options));
  },

  async 'ember-7-strict'(run) {
    run.project.add([...VITE, 'layers/blog', 'apps/ember-7-strict']);
    await run.project.install(addon(run));
    assert.ok(!run.project.has('node_modules/ember-simple-auth'));

    await checkBundle(run, await checkShared(run));
  },
};
