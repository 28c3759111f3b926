import assert from 'node:assert/strict';
import { tabTester } from '../browser.mjs';
import { serve } from '../server.mjs';
import { assertNoDeprecations } from './deprecations.mjs';

/** @import { Run } from '../shared.mjs' */
/** @import { Tab } from '../browser.mjs' */
/** @import { Project } from '../project.mjs' */

// "own" has the addon as a dependency; "shared" is handed the host's service; "both" does both.
export const ENGINES = [
  'eager-own',
  'eager-shared',
  'lazy-own',
  'lazy-shared',
  'eager-both',
];
const PUBLIC_ENGINE = 'lazy-public-own';
const MOUNTED = [...ENGINES, PUBLIC_ENGINE];

/**
 * Mounts a copy of the engine for each way to load it and to reach the service.
 * @param {Project} project
 */
export function addEngines(project) {
  for (const name of MOUNTED) {
    const folder = `lib/${name}`;
    const isPeer = name.endsWith('shared');
    const services = name.endsWith('own') ? [] : ['can'];

    // Helpers resolve by name only in an engine that has the addon as a dependency.
    project.add(
      ['layers/engine', isPeer ? 'layers/engine-gjs' : 'layers/engine-hbs'],
      folder,
    );
    project.merge(`${folder}/package.json`, {
      name,
      engine: { isLazy: name.startsWith('lazy'), services },
      [isPeer ? 'peerDependencies' : 'dependencies']: {
        'ember-abilities': '*',
      },
    });
    project.merge('config/settings.json', {
      engines: { [name]: { dependencies: { services } } },
    });
  }
  project.add(['layers/engine-public'], `lib/${PUBLIC_ENGINE}`);
  project.merge('package.json', {
    'ember-addon': { paths: MOUNTED.map((name) => `lib/${name}`) },
  });
}

/**
 * Enters each engine by a page load, so that a lazy one is never there beforehand.
 * @param {Run} run
 * @param {string} build
 * @param {string} mode
 * @param {string[]} knownDeprecations
 */
export function checkEngines(run, build, mode, knownDeprecations) {
  return serve(build, async (origin) => {
    const testInTab = tabTester(run, origin);

    await testInTab(
      `a public engine, ${mode}: lets a guest in, up to a guard`,
      async (tab) => {
        await tab.load(`/${PUBLIC_ENGINE}/basket`);
        await tab.shows('h1', 'Basket');
        await tab.load(`/${PUBLIC_ENGINE}/admin`);
        await tab.shows('h1', 'Sign in');
      },
    );

    for (const [user, mayVisit, heading] of [
      ['ada', 'false', 'ForbiddenError: Shopkeepers only'],
      ['bob', 'true', 'Shop admin'],
    ]) {
      await testInTab(
        `lazy engines, ${mode}: the host's links, as ${user}`,
        async (tab) => {
          await tab.signIn(user);
          await tab.load('/drafts');
          // Until the engine has arrived, the answer is false for everyone.
          await tab.page.waitForLoadState('networkidle');
          await tab.shows('[title="can-visit"]', mayVisit);
          await tab.page.getByText('Into the shop').click();
          await tab.shows('h1', heading);
        },
      );
    }

    for (const engine of ENGINES) {
      /** @type {typeof testInTab} */
      const test = (title, body) =>
        testInTab(`${engine} engine, ${mode}: ${title}`, async (tab) => {
          await body(tab);
          assertNoDeprecations(tab.log, knownDeprecations);
        });

      /** @type {(tab: Tab, answers: { own: boolean, host: boolean }) => Promise<void>} */
      const answers = async (tab, { own, host }) => {
        await tab.load(`/${engine}`);
        await tab.shows('h1', 'Shop');
        for (const way of ['helper', 'service']) {
          await tab.shows(`[title="own ${way}"]`, String(own));
          await tab.shows(`[title="host ${way}"]`, String(host));
        }
        await tab.shows('[title="can-visit"]', String(own));
      };

      /** @type {(tab: Tab, headings: Record<string, string>) => Promise<void>} */
      const pages = async (tab, headings) => {
        for (const [route, heading] of Object.entries(headings)) {
          await tab.load(`/${engine}/${route}`);
          await tab.shows('h1', heading);
        }
      };

      await test('a guest signs in first', async (tab) => {
        await pages(tab, {
          '': 'Sign in',
          admin: 'Sign in',
          basket: 'Sign in',
        });
        await tab.submitLogin('cy');
        await tab.shows('h1', 'Basket');

        const scripts = await tab.page
          .locator(`script[src*="/${engine}/"]`)
          .count();
        assert.equal(
          scripts > 0,
          engine.startsWith('lazy'),
          'Only a lazy engine has scripts',
        );
      });

      await test("its ability denies whom the host's allows", async (tab) => {
        await tab.signIn('ada');
        await answers(tab, { own: false, host: true });
        await pages(tab, {
          admin: 'ForbiddenError: Shopkeepers only',
          refunds: 'ForbiddenError: Shopkeepers only',
          reports: 'ForbiddenError: Analysts only',
        });
      });

      await test('modelFor and redirectTo name its own routes', async (tab) => {
        await tab.signIn('bob');
        await pages(tab, {
          'posts/bob/edit': 'Shop post by bob',
          'posts/cy/edit': 'Shop admin',
        });
        await tab.isAt(`/${engine}/admin`);
      });

      await test("its ability allows whom the host's denies, in the engine only", async (tab) => {
        await tab.signIn('bob');
        await pages(tab, {
          admin: 'Shop admin',
          refunds: 'Refunds',
          reports: 'Shop reports',
        });
        await answers(tab, { own: true, host: true });
        // The host's menu asks the same question on the same page.
        assert.equal(await tab.page.locator('nav a').count(), 0);
      });
    }
  });
}
