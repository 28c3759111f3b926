import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { tabTester } from '../browser.mjs';
import { filesIn } from '../project.mjs';
import { serve } from '../server.mjs';

/** @import { Run } from '../shared.mjs' */

/** One text each from the panel, its styles and the code that forces. */
const MARKS = ['Ability inspector', '.launcher', 'Forced in the inspector'];

/**
 * For an app whose application template has `<AbilityInspector @open={{true}} />`.
 * @param {Run} run
 * @param {{ development: string, production: string }} builds
 */
export async function checkInspector(run, { development, production }) {
  await serve(development, async (origin) => {
    const test = tabTester(run, origin, 'inspector: ');

    await test('explains a check and forces it, until a reload', async (tab) => {
      const panel = tab.page.getByRole('dialog', { name: 'Ability inspector' });
      await tab.signIn('bob');
      await panel.getByText('#bob').waitFor();
      await panel.getByText('Admins only').first().waitFor();
      await tab.shows('#can-write', 'true');

      await panel.getByLabel('Force write post to no').click();
      await tab.shows('#can-write', 'false');
      await tab.shows('.launcher', 'Abilities: 1 forced');

      await tab.page.reload();
      await tab.shows('#can-write', 'true');
      await tab.shows('.launcher', 'Abilities');
    });

    await test('lists the routes', async (tab) => {
      await tab.signIn('bob');
      await tab.page.getByRole('tab', { name: 'Routes' }).click();

      const answers = { admin: 'no', drafts: 'yes', post: 'depends' };
      for (const [route, answer] of Object.entries(answers))
        await tab.shows(`[data-key="${route}"] .badge`, answer);
      await tab.shows('[data-key="index"] .tag:last-child', 'public');
    });
  });

  await serve(production, (origin) => {
    const test = tabTester(run, origin, 'inspector: ');

    return test('renders nothing in production', async (tab) => {
      await tab.signIn('bob');
      await tab.shows('#can-write', 'true');
      assert.equal(await tab.page.locator('ability-inspector').count(), 0);
      assert.equal(await tab.page.getByRole('button').count(), 0);
      assert.deepEqual(
        tab.log.filter((line) => line.startsWith('Uncaught')),
        [],
      );
    });
  });

  await run.report.test('inspector: ships no code that could force', () => {
    assert.deepEqual(marksIn(development), MARKS);
    assert.deepEqual(marksIn(production), []);
  });
}

/** @param {string} build */
function marksIn(build) {
  const scripts = filesIn(build)
    .filter((file) => file.endsWith('.js'))
    .map((file) => fs.readFileSync(path.join(build, file), 'utf8'));
  return MARKS.filter((mark) => scripts.some((code) => code.includes(mark)));
}
