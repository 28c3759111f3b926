// Remote rules, decided by the real Cerbos.

import assert from 'node:assert/strict';
import { tabTester } from '../browser.mjs';
import { createBackend, evaluate } from '../cerbos/backend.mjs';
import { runCerbos, writePolicy } from '../cerbos/engine.mjs';
import { serve } from '../server.mjs';
import { eventually } from '../time.mjs';
import { ENGINES } from './engines.mjs';
import { startFastBoot } from './fastboot.mjs';
import { checkOwnAnswers, writeSamplePolicies } from './own-answers.mjs';

/** @import { Run } from '../shared.mjs' */

/**
 * @typedef {object} Setting
 * @property {string} origin Of the app and its backend.
 * @property {string[]} batches The user and the size of each one that the backend has had.
 * @property {(who: 'owner' | 'others') => Promise<void>} letEdit Changes the policy for documents.
 */

const FORBIDDEN = 'ForbiddenError: You are not allowed to do that.';
const IDS = Array.from({ length: 120 }, (_, id) => id);
const BOBS = IDS.filter((id) => id % 3 === 1).join(' ');
const NOT_BOBS = IDS.filter((id) => id % 3 !== 1).join(' ');

/** @param {'owner' | 'others'} who */
const editRule = (who) => ({
  actions: ['edit'],
  roles: ['user'],
  condition: {
    match: { expr: `R.attr.owner ${who === 'owner' ? '==' : '!='} P.id` },
  },
});

/**
 * @param {Run} run
 * @param {Record<string, string>} builds By mode.
 */
export function checkRemote(run, builds) {
  const { project } = run;
  writePolicy(project, 'document', editRule('owner'));
  writePolicy(project, 'stock', { actions: ['count'], roles: ['shopkeeper'] });
  writeSamplePolicies(project);

  return runCerbos(project, async (cerbos) => {
    /** @type {Setting['letEdit']} */
    async function letEdit(who) {
      writePolicy(project, 'document', editRule(who));
      await eventually(async () => {
        const [{ decision }] = await evaluate(cerbos, 'bob', [
          { action: { name: 'edit' }, resource: { type: 'document', id: '1' } },
        ]);
        assert.equal(decision, who === 'owner');
      });
    }

    for (const [mode, build] of Object.entries(builds)) {
      /** @type {string[]} */
      const batches = [];
      await serve(
        build,
        async (origin) => {
          const setting = { origin, batches, letEdit };
          await checkInBrowser(run, mode, setting);
          if (mode === 'production') await checkOnServer(run, build, setting);
        },
        createBackend(cerbos, batches),
      );
    }
    await checkOwnAnswers(run, builds['production'], cerbos);
  });
}

/**
 * @param {Run} run
 * @param {string} mode
 * @param {Setting} setting
 */
async function checkInBrowser(run, mode, { origin, batches, letEdit }) {
  const testInTab = tabTester(run, origin, `Cerbos, ${mode}: `);
  /** @type {typeof testInTab} */
  const test = (title, body) =>
    testInTab(title, async (tab) => {
      await letEdit('owner');
      batches.length = 0;
      await body(tab);
    });

  await test('120 questions take three requests, and three more after refresh()', async (tab) => {
    const THREE = ['bob 20', 'bob 50', 'bob 50'];
    await tab.signIn('bob');
    await tab.load('/documents');
    await tab.shows('[title="first"]', '1 of 40');
    await tab.shows('[title="editable"]', BOBS);
    assert.deepEqual(batches.splice(0).sort(), THREE);

    await letEdit('others');
    await tab.shows('[title="editable"]', BOBS);
    await tab.page.getByText('Refresh').click();
    await tab.shows('[title="editable"]', NOT_BOBS);
    assert.deepEqual(batches.sort(), THREE);
  });

  await test('a guard follows a change of policy after refresh()', async (tab) => {
    await tab.signIn('bob');
    await tab.load('/documents/0');
    await tab.shows('h1', FORBIDDEN);
    await tab.load('/documents/1');
    await tab.shows('h1', 'Document 1');

    await letEdit('others');
    await tab.page.getByText('Refresh').click();
    await tab.shows('h1', FORBIDDEN);
  });

  await test("a question about another user does not get the caller's yes", async (tab) => {
    await tab.signIn('bob');
    await tab.load('/documents/1');
    await tab.shows('[title="for ada"]', 'false Ask about yourself');
  });

  for (const engine of ENGINES) {
    await test(`the ${engine} engine asks through the host's policy service`, async (tab) => {
      await tab.signIn('bob');
      await tab.load(`/${engine}/stock`);
      await tab.shows('[title="count"]', 'true');
      // The guard's question, which the helper shares, and then the other helper's.
      await eventually(() => assert.deepEqual(batches, ['bob 1', 'bob 1']));
      await tab.shows('[title="write off"]', 'false');
    });

    await test(`the ${engine} engine's guard takes a no`, async (tab) => {
      await tab.signIn('ada');
      await tab.load(`/${engine}/stock`);
      await tab.shows('h1', FORBIDDEN);
    });
  }
}

/** @type {[user: string, url: string, expected: RegExp][]} */
const VISITS = [
  ['ada', '/documents', /^200 .*first">0 of 40</],
  ['bob', '/documents', /^200 .*first">1 of 40</],
  ['cy', '/documents', /^200 .*first">2 of 40</],
  ['bob', '/documents/1', /^200 .*<h1>Document 1</],
  ['cy', '/documents/1', /^403 /],
  ['bob', '/lazy-own/stock', /^200 .*<h1>Stock</],
  ['ada', '/lazy-own/stock', /^403 /],
];

/**
 * @param {Run} run
 * @param {string} build
 * @param {Setting} setting
 */
async function checkOnServer({ project, report }, build, { origin, letEdit }) {
  const render = startFastBoot(project, build, {
    AbortController,
    fetch: (path, options) => fetch(origin + path, options),
  });

  await letEdit('owner');
  await Promise.all(
    VISITS.map(([user, url, expected]) =>
      report.test(`Cerbos, FastBoot: ${url} as ${user}`, async () =>
        assert.match(await render(user, url), expected),
      ),
    ),
  );

  await report.test(
    "Cerbos, FastBoot: no answer is kept for the same user's next request",
    async () => {
      await letEdit('others');
      assert.match(await render('bob', '/documents'), /first">0 of 80</);
      assert.match(await render('bob', '/documents/1'), /^403 /);
    },
  );
}
