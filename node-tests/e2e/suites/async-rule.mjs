import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

const QUESTION = '/posts/2/deletable';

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
      await tab.button('Delete').click();
      await tab.seesPage('Posts', '/');
      assert.equal(await tab.link('A button that says why').count(), 0);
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
    'does not give its late answer to the next user',
    async ({ open, server }) => {
      const release = server.hold(QUESTION);
      const tab = await open('/posts/2');
      await Promise.all([server.nextRequest(QUESTION), tab.switchTo('Author')]);
      await tab.switchTo('Reader');

      const answer = tab.page.waitForResponse(`**${QUESTION}`);
      release();
      assert.deepEqual(await (await answer).json(), { allowed: true });
      // Two frames, for the page to show whatever the answer changed.
      await tab.page.evaluate(async () => {
        await new Promise(requestAnimationFrame);
        await new Promise(requestAnimationFrame);
      });
      assert.equal(await tab.button('Delete').isEnabled(), false);
    },
  );
});
