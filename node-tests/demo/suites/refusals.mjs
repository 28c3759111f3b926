import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

describe('a refusal', () => {
  scenario(
    "by the server shows the same page as a guard's",
    async ({ open }) => {
      const tab = await open('/');
      await tab.switchTo('Reader');
      const json = { message: 'This post is for subscribers.' };
      await tab.page.route('**/api/posts/2', (route) =>
        route.fulfill({ status: 403, json }),
      );

      await tab.link('A button that says why').click();
      await tab.seesPage('Not allowed');
      await tab.sees(json.message);
      assert.deepEqual(await tab.page.locator('dd').allInnerTexts(), [
        '/posts/2',
      ]);

      await tab.page.unrouteAll();
      await tab.button('Try again').click();
      await tab.seesPage('A button that says why', '/posts/2');
    },
  );

  scenario('at /accounts is explained', async ({ open }) => {
    const tab = await open('/accounts');
    await tab.submitLogin('reader');
    await tab.seesPage('Who can do what', '/permissions');
    const alert = tab.page.getByRole('alert');
    assert.equal(
      await alert.innerText(),
      'You may not open /accounts. Only an admin can manage accounts.',
    );

    await tab.switchTo('Author');
    assert.equal(await alert.count(), 0);
  });
});
