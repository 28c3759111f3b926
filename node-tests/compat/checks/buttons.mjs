import assert from 'node:assert/strict';
import { tabTester } from '../browser.mjs';
import { serve } from '../server.mjs';

/** @import { Page } from 'playwright-core' */
/** @import { Tab } from '../browser.mjs' */
/** @import { Run } from '../shared.mjs' */

const REASON = 'Only its author can edit a post';

/**
 * Uses `disable-unless` with a real pointer and keyboard, in an app that has layers/buttons.
 * @param {Run} run
 * @param {string} build
 */
export function checkButtons(run, build) {
  return serve(build, async (origin) => {
    const test = tabTester(run, origin, 'disable-unless: ');

    await test('nothing activates a denied element', async (tab) => {
      const page = await open(tab);
      for (const name of ['Edit', 'Jump', 'Leave', 'Save'])
        await activate(page, name);
      await page.getByLabel('Title').press('Enter');
      await page.getByText('Jump').click({ button: 'middle', force: true });

      // By the time that this has rendered, a wrong action would have too.
      await takeOver(page);
      await tab.shows('output', '');
      assert.equal(page.url(), `${origin}/buttons`);
      assert.equal(page.context().pages().length, 1);
    });

    await test('each of those works once it is allowed', async (tab) => {
      const page = await open(tab);
      await takeOver(page);

      await activate(page, 'Edit');
      await activate(page, 'Save');
      await page.getByLabel('Title').press('Enter');
      await tab.shows('output', 'button,button,button,form,form,form,form');
      await page.getByText('Jump').press('Enter');
      await page.waitForURL(/#edited$/);
      await page.getByText('Leave').click();
      await tab.shows('h1', 'Home');
    });

    await test('Tab reaches each, and a screen reader gets the reason', async (tab) => {
      const page = await open(tab);
      await page.getByLabel('Title').focus();
      const reached = [];
      for (const key of ['Tab', ...Array(4).fill('Shift+Tab')]) {
        await page.keyboard.press(key);
        reached.push(
          await page.evaluate(
            'document.activeElement.value || document.activeElement.innerText',
          ),
        );
      }
      assert.deepEqual(reached, ['Save', '', 'Leave', 'Jump', 'Edit']);

      assert.deepEqual(await disabledIn(page), [
        `button Edit: Opens the editor. ${REASON}`,
        `button Save: ${REASON}`,
        `link Jump: ${REASON}`,
        `link Leave: ${REASON}`,
      ]);
      await page.getByText('More').click();
      assert.deepEqual(await disabledIn(page), [`button Rename: ${REASON}`]);

      await page.keyboard.press('Escape');
      await takeOver(page);
      assert.deepEqual(await disabledIn(page), []);
    });
  });
}

/** @param {Tab} tab */
async function open(tab) {
  await tab.signIn('bob');
  await tab.load('/buttons');
  await tab.shows('h1', 'Buttons');
  return tab.page;
}

/** @param {Page} page */
async function takeOver(page) {
  await page.getByText('Take over').click();
  await page.waitForFunction('!document.querySelector("[aria-disabled]")');
}

/**
 * @param {Page} page
 * @param {string} name
 */
async function activate(page, name) {
  const element = page.getByText(name, { exact: true });
  // Playwright would wait for it to be enabled.
  await element.click({ force: true });
  await element.press('Enter');
  await element.press('Space');
}

/**
 * The role, name and description of what the browser's accessibility tree calls disabled.
 * @param {Page} page
 */
async function disabledIn(page) {
  const session = await page.context().newCDPSession(page);
  const { nodes } = await session.send('Accessibility.getFullAXTree');
  return nodes
    .filter(({ role }) => ['button', 'link'].includes(role?.value))
    .filter(({ properties }) =>
      properties?.some(({ name, value }) => name === 'disabled' && value.value),
    )
    .map(
      (it) => `${it.role?.value} ${it.name?.value}: ${it.description?.value}`,
    )
    .sort();
}
