import assert from 'node:assert/strict';
import { tabTester } from '../browser.mjs';
import { serve } from '../server.mjs';

/** @import { Run } from '../shared.mjs' */

const BAD_INPUT = {
  'unknown ability': /^ember-abilities: .*ember generate ability spaceship/s,
  'unknown rule': /^false$/,
  'not a string': /^ember-abilities: .*number/,
  empty: /^ember-abilities: .*expected/i,
  'one word': /^ember-abilities: .*"post"/,
  'too long': /^ember-abilities: .*1,?000/,
  'a rule that throws': /authorId/,
  'async rule': /^false$/,
  'attribute over a rule': /^ember-abilities: .*canWrite/,
};

/**
 * Uses a production build, where assertions are gone and look-ups are cached.
 * @param {Run} run
 * @param {string} build
 */
export function checkProduction(run, build) {
  return serve(build, async (origin) => {
    const test = tabTester(run, origin, 'production: ');

    await test('a guest is denied', async (tab) => {
      await tab.load('/');
      await tab.shows('#can-write', 'false');
      await tab.shows('#no-string', 'false');

      for (const url of ['/admin', '/drafts']) {
        await tab.load(url);
        await tab.shows('h1', 'Sign in');
        await tab.isAt('/login');
      }
    });

    await test('guards wait for a stored user', async (tab) => {
      await tab.signIn('bob');
      await tab.shows('#can-write', 'true');
      await tab.load('/posts/bob');
      await tab.shows('h1', 'Post by bob');
      await tab.load('/admin');
      await tab.shows('h1', 'ForbiddenError: Admins only');
    });

    await test('bad input denies or throws clearly', async (tab) => {
      await tab.signIn('bob');
      await tab.load('/bad-input');
      await tab.shows('h1', 'Bad input');

      for (const [name, expected] of Object.entries(BAD_INPUT)) {
        const outcome = await tab.page
          .getByTitle(name, { exact: true })
          .innerText();
        assert.match(outcome, expected, `${name}: ${outcome}`);
      }
      assert.equal(
        tab.log.filter((line) => line.includes('canEdti')).length,
        1,
      );
    });

    await test('bad input in a template denies, and the page lives', async (tab) => {
      await tab.signIn('bob');
      await tab.load('/bad-input');
      await tab.shows('h1', 'Bad input');

      const shown = await tab.page.locator('output').allInnerTexts();
      assert.deepEqual(shown, Array(8).fill('false'));
      /** @param {string} text */
      const count = (text) =>
        tab.log.filter((line) => line.includes(text)).length;
      assert.equal(count('"edit spaceship" is denied'), 1);
      assert.equal(count('"edit post" is denied'), 1);
      assert.equal(count('Uncaught'), 0);
    });

    await test('onDecision reports', async (tab) => {
      await tab.signIn('bob');
      await tab.load('/bad-input');
      await tab.shows('h1', 'Bad input');
      assert.deepEqual(
        tab.log.filter((line) => line.startsWith('Decided:')),
        ['Decided: write post, true, rule'],
      );
    });
  });
}
