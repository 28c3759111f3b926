import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

// ember-simple-auth refreshes a token 5 to 9 seconds before it expires.
const SHORT_LIVED = { tokenLifetime: 15 };

describe('a token refresh', () => {
  scenario(
    'changes nothing on a half-filled form',
    async ({ open, server }) => {
      const tab = await open('/posts/new');
      await tab.submitLogin('author');
      await tab.field('Title').fill('Half');
      await tab.field('Text').fill('Filled');
      const changes = await tab.recordChanges();

      // A new token reloads the user. By the refresh after it, all that follows has happened.
      await server.nextRequest('/me');
      await server.nextRequest('/token');
      assert.deepEqual(await changes(), []);

      await tab.page.keyboard.type(' in');
      await tab.button('Save').click();
      await tab.seesPage('Half', '/posts/5');
      assert.equal(
        await tab.page.locator('.post-body').innerText(),
        'Filled in',
      );
      assert.equal(tab.loads, 1);
    },
    SHORT_LIVED,
  );

  scenario(
    'keeps what is typed under an async check, while the server is asked again',
    async ({ open, server }) => {
      const tab = await open('/');
      await tab.switchTo('Author');
      await tab.page.getByLabel('Delete A button that says why').click();
      const field = tab.field('Type “delete” and press Enter');
      await field.fill('de');
      const changes = await tab.recordChanges();

      const release = server.hold('/decisions');
      await server.nextRequest('/token');
      await server.nextRequest('/decisions');
      await tab.page.keyboard.type('le');
      assert.equal(await field.inputValue(), 'dele');

      // By the next refresh, the new answer has been shown.
      release();
      await server.nextRequest('/token');
      assert.deepEqual(await changes(), []);

      await tab.page.keyboard.type('te');
      await tab.page.keyboard.press('Enter');
      await tab.link('A button that says why').waitFor({ state: 'detached' });
      assert.equal(tab.loads, 1);
    },
    SHORT_LIVED,
  );
});
