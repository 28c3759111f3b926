import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { setTimeout as wait } from 'node:timers/promises';
import { scenario } from '../support/scenario.mjs';

async function asAuthor(open, url) {
  const tab = await open('/');
  await tab.switchTo('Author');
  await tab.page.goto(url);
  return tab;
}

/** The page, the path that it writes to, and how the user starts that. */
const WRITES = {
  Save: [
    '/posts/2/edit',
    '/posts/2',
    async (tab) => {
      await tab.field('Title').fill('Slow');
      await tab.button('Save').click();
    },
  ],
  Delete: [
    '/posts/2',
    '/posts/2',
    async (tab) => {
      await tab.button('Delete').click();
      await tab.button('Delete post').click();
    },
  ],
  'Delete in the list': [
    '/',
    '/posts/2',
    async (tab) => {
      await tab.page.getByLabel('Delete A button that says why').click();
      await tab.field('Type “delete” and press Enter').fill('delete');
      await tab.page.keyboard.press('Enter');
    },
  ],
};

describe('the user stays where they went during a slow', () => {
  for (const [name, [url, path, start]] of Object.entries(WRITES)) {
    for (const isLoading of [false, true]) {
      scenario(
        `${name}, if that page ${isLoading ? 'is still loading' : 'is open'}`,
        async ({ open, server }) => {
          const tab = await asAuthor(open, url);
          await tab.sees(/Edit post|A button that says why/);
          const finishWrite = server.hold(path);
          const finishPage = server.hold('/accounts');
          await Promise.all([server.nextRequest(path), start(tab)]);

          await tab.link('Who can do what').click();
          if (!isLoading) {
            finishPage();
            await tab.seesPage('Who can do what');
          }
          const answer = tab.page.waitForResponse(`**/api${path}`);
          finishWrite();
          assert.ok((await answer).ok());
          // Time for a wrong transition to begin.
          await wait(500);

          if (isLoading) finishPage();
          await tab.seesPage('Who can do what', '/permissions');
        },
      );
    }
  }
});

describe("Delete on a post's page", () => {
  scenario('asks first', async ({ open, server }) => {
    const tab = await asAuthor(open, '/posts/2');
    const dialog = tab.page.getByRole('dialog', { name: 'Delete this post?' });
    const ways = [
      () => tab.page.keyboard.press('Escape'),
      // The focus starts on Cancel.
      () => tab.page.keyboard.press('Enter'),
    ];
    for (const cancel of ways) {
      await tab.button('Delete').click();
      await dialog.waitFor();
      await cancel();
      await dialog.waitFor({ state: 'hidden' });
    }
    assert.equal(server.count('/posts/2'), 1, 'it was only read');
  });
});

describe('the edit form', () => {
  scenario('sends only what was changed', async ({ open }) => {
    const tab = await asAuthor(open, '/posts/2/edit');
    await tab.field('Title').fill('Only the title');
    const sent = tab.page.waitForRequest((one) => one.method() === 'PATCH');
    await tab.button('Save').click();
    assert.deepEqual((await sent).postDataJSON(), { title: 'Only the title' });
  });
});
