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

describe('a slow write that ends after the user has gone to the list', () => {
  async function leaveDuring(name, { open, server }) {
    const [url, path, start] = WRITES[name];
    const tab = await asAuthor(open, url);
    await tab.sees(/Edit post|A button that says why/);
    const finish = server.hold(path);
    await Promise.all([server.nextRequest(path), start(tab)]);
    if (name === 'Save') await tab.button('Saving…').waitFor();

    await tab.link('Posts').click();
    await tab.link('A button that says why').waitFor();
    return { tab, finish };
  }

  for (const name of ['Save', 'Delete']) {
    scenario(`shows in it: ${name}`, async (world) => {
      const { tab, finish } = await leaveDuring(name, world);
      finish();
      await tab.link('A button that says why').waitFor({ state: 'detached' });
      assert.equal(await tab.link('Slow').count(), name === 'Save' ? 1 : 0);
    });
  }

  scenario(
    'and fails gives the text back, to its writer alone',
    async (world) => {
      const { tab, finish } = await leaveDuring('Save', world);
      await tab.switchTo('Admin');
      finish({ status: 500 });
      await wait(500);
      assert.equal(await tab.page.getByText('was not saved').count(), 0);

      await tab.switchTo('Author');
      await tab.sees('“Slow” was not saved. The server failed.');
      assert.match(
        await tab.field('What you wrote').inputValue(),
        /^A rule can give/,
      );
    },
  );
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
  scenario("carries no tick over to another post's", async ({ open }) => {
    const tab = await asAuthor(open, '/posts/3/edit');
    await tab.link('Posts').click();
    await tab.link('Edit A button that says why').click();
    await tab.page.getByLabel('Private').check();

    await tab.page.evaluate(() => history.go(-2));
    await tab.page.waitForFunction(
      () =>
        document.querySelector('[name=title]')?.value ===
        'Some rules have to ask',
    );
    assert.equal(await tab.page.getByLabel('Private').isChecked(), false);
  });

  scenario('sends only what was changed', async ({ open }) => {
    const tab = await asAuthor(open, '/posts/2/edit');
    await tab.field('Title').fill('Only the title');
    const sent = tab.page.waitForRequest((one) => one.method() === 'PATCH');
    await tab.button('Save').click();
    assert.deepEqual((await sent).postDataJSON(), { title: 'Only the title' });
  });
});
