import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

describe('with only a keyboard', () => {
  scenario('an author signs in and writes a post', async ({ open }) => {
    const tab = await open('/');
    const { keyboard } = tab.page;
    const focused = () =>
      tab.page.evaluate(() => document.activeElement.innerText);

    async function choose(text) {
      for (let presses = 0; (await focused()) !== text; presses++) {
        assert.ok(presses < 30, `Tab does not reach "${text}"`);
        await keyboard.press('Tab');
      }
      await keyboard.press('Enter');
    }

    async function fill(...values) {
      for (const value of values) {
        await keyboard.press('Tab');
        await keyboard.type(value);
      }
    }

    await tab.seesPage('Posts');
    await choose('Sign in');
    await tab.seesPage('Sign in');
    await fill('author', 'demo');
    await keyboard.press('Enter');
    await tab.link('Write a post').waitFor();
    await choose('Write a post');
    await tab.seesPage('Write a post');
    await fill('No mouse', 'Was needed.');
    await choose('Save');

    await tab.seesPage('No mouse');
    assert.equal(await focused(), 'No mouse');
  });
});
