import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { tabTester } from '../browser.mjs';
import { filesIn } from '../project.mjs';
import { serve } from '../server.mjs';
import { eventually } from '../time.mjs';

/** @import { Run } from '../shared.mjs' */

const OPTIONS = `{ '@embroider/macros': { setConfig: { 'ember-abilities': { routes: false } } } }`;
const REFUSED = [
  ...['@access', '@authorize', 'guard', 'protectRoutes'],
  ...['canVisit', 'canVisitAsync', 'refuse'],
];
/** Texts of our routing that a minifier leaves. Ember's own code has the router's private names. */
const MARKS = ['You are already signed in.', 'You need to sign in.'];

/**
 * Takes the guards out of an app that has layers/blog, and builds it with `routes: false`. Run it last.
 * @param {Run} run
 * @param {string} guarded Its production build from before that.
 */
export async function checkNoRoutes(run, guarded) {
  const { project, report } = run;
  const before = marksIn(guarded);

  for (const file of ['app/routes', 'app/pods/admin', 'tests/shared'])
    fs.rmSync(project.path(file), { recursive: true, force: true });
  project.add(['layers/no-routes']);
  fs.writeFileSync(
    project.path('ember-cli-build.js'),
    project
      .read('ember-cli-build.js')
      .replace('new EmberApp(defaults)', `new EmberApp(defaults, ${OPTIONS})`),
  );

  for (const mode of /** @type {const} */ (['development', 'production'])) {
    await serve(await project.build(mode), async (origin) => {
      const test = tabTester(run, origin, `routes: false, ${mode}: `);

      await test('the helper and the service answer', async (tab) => {
        await tab.load('/');
        await tab.shows('#can-write', 'false');
        await tab.shows('[title=can]', 'gave false');

        await tab.signIn('bob');
        await tab.shows('#can-write', 'true');
        await tab.load('/');
        await tab.shows('[title=can]', 'gave true');
        await tab.shows('[title=lastDenial]', 'gave null');
      });

      await test('each guard and refuse throws', async (tab) => {
        await tab.load('/');
        for (const name of REFUSED) {
          const shown = tab.page.getByTitle(name, { exact: true });
          assert.match(
            await shown.innerText(),
            /^threw .*routes: false/s,
            name,
          );
        }
      });

      await test('can-visit throws', async (tab) => {
        await tab.load('/drafts');
        await eventually(() =>
          assert.match(tab.log.join('\n'), /routes: false/),
        );
        assert.equal(await tab.page.locator('#link:text("true")').count(), 0);
      });
    });
  }

  await report.test('routes: false: the bundle has no routing', () => {
    assert.deepEqual(before, MARKS);
    assert.deepEqual(marksIn(project.path('dist/production')), []);
  });
}

/** @param {string} build */
function marksIn(build) {
  const scripts = filesIn(build)
    .filter((file) => file.endsWith('.js'))
    .map((file) => fs.readFileSync(path.join(build, file), 'utf8'));
  return MARKS.filter((mark) => scripts.some((code) => code.includes(mark)));
}
