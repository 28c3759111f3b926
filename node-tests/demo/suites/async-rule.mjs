import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

const QUESTION = '/decisions';

describe('a rule that asks the server', () => {
  scenario(
    'denies, visibly pending, until the answer comes',
    async ({ open, server }) => {
      const release = server.hold(QUESTION);
      const tab = await open('/posts/2');
      await tab.switchTo('Author');
      await tab.sees('Asking the server…');
      assert.equal(await tab.button('Delete').isEnabled(), false);

      release();
      await tab.button('Delete').click({ trial: true });
      assert.equal(server.count(QUESTION), 1);
      await tab.button('Delete').click();
      await tab.button('Delete post').click();
      await tab.seesPage('Posts', '/');
      assert.equal(await tab.link('A button that says why').count(), 0);
    },
  );

  scenario(
    'asks once for the whole list, and not again for one of its posts',
    async ({ open, server }) => {
      const tab = await open('/');
      const asked = tab.page.waitForRequest(`**${QUESTION}`);
      await tab.switchTo('Author');
      const questions = (await asked).postDataJSON();
      assert.deepEqual(
        questions.map(({ id }) => id),
        ['3', '2'],
      );
      await tab.page.getByLabel('Delete A button that says why').waitFor();

      await tab.link('Some rules have to ask').click();
      await tab.sees('The newsletter links to this post.');
      assert.equal(server.count(QUESTION), 1);
    },
  );

  scenario('denies when the server fails', async ({ open, server }) => {
    server.fail(QUESTION, 500);
    const tab = await open('/posts/2');
    await tab.switchTo('Author');

    await tab.sees('The server could not be asked.');
    assert.equal(await tab.button('Delete').isEnabled(), false);
  });

  scenario(
    'does not give its late answer to the next user, and aborts the request',
    async ({ open, server }) => {
      const release = server.hold(QUESTION);
      const tab = await open('/posts/2');
      await Promise.all([server.nextRequest(QUESTION), tab.switchTo('Author')]);
      const aborted = tab.page.waitForEvent('requestfailed', (request) =>
        request.url().endsWith(QUESTION),
      );
      await tab.switchTo('Reader');
      await aborted;

      release();
      // Two frames, for the page to show whatever the answer changed.
      await tab.page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
      });
      assert.equal(await tab.button('Delete').isEnabled(), false);
    },
  );
});
