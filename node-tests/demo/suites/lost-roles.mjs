import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

async function toggleRole(admin, account, role) {
  const button = admin.page
    .getByRole('group', { name: account, exact: true })
    .getByRole('button', { name: role });
  const pressed = (await button.getAttribute('aria-pressed')) === 'false';
  await button.click();
  await button.and(admin.page.getByRole('button', { pressed })).waitFor();
}

async function openAccounts(openElsewhere) {
  const admin = await openElsewhere('/accounts');
  await admin.submitLogin('admin');
  return admin;
}

describe('when an admin takes a role away, reloading the user', () => {
  scenario('removes the buttons', async ({ open, openElsewhere }) => {
    const tab = await open('/');
    await tab.switchTo('Author');
    assert.equal(await tab.page.locator('main .button').count(), 3);

    await toggleRole(await openAccounts(openElsewhere), 'Author', 'author');
    await tab.button('Reload user').click();
    await tab.link('Write a post').waitFor({ state: 'detached' });
    assert.equal(await tab.page.locator('main .button').count(), 0);
    assert.equal(tab.loads, 1);
  });

  scenario(
    'replaces the page with the reason',
    async ({ open, openElsewhere }) => {
      const tab = await open('/posts/2/edit');
      await tab.submitLogin('author');
      await tab.seesPage('Edit post');

      await toggleRole(await openAccounts(openElsewhere), 'Author', 'author');
      await tab.button('Reload user').click();
      await tab.seesPage('Not allowed');
      await tab.sees('Only authors can write posts.');
      assert.equal(await tab.page.locator('form').count(), 0);
      assert.deepEqual((await tab.menu()).slice(2), ['Profile']);
      assert.equal(tab.loads, 1);
    },
  );

  scenario(
    'keeps a draft, which is saved whole once the role is back',
    async ({ open, openElsewhere }) => {
      const tab = await open('/posts/2/edit');
      await tab.startDraft();
      const admin = await openAccounts(openElsewhere);
      await toggleRole(admin, 'Author', 'author');

      await tab.button('Save').click();
      await tab.sees('Only authors can write posts.');
      await tab.link('Write').waitFor({ state: 'detached' });
      assert.deepEqual(await tab.draft(), ['Half', 'Written']);

      await toggleRole(admin, 'Author', 'author');
      await tab.button('Reload user').click();
      await tab.button('Save').click();
      await tab.seesPage('Half', '/posts/2');
      await tab.sees('Written');
    },
  );

  for (const url of ['/posts/new', '/posts/2/edit']) {
    scenario(
      `disables Save at ${url}, with the reason, until the role is back`,
      async ({ open, openElsewhere }) => {
        const tab = await open(url);
        await tab.startDraft();
        const admin = await openAccounts(openElsewhere);
        await toggleRole(admin, 'Author', 'author');

        await tab.button('Reload user').click();
        await tab.sees('Only authors can write posts.');
        assert.ok(await tab.button('Save').isDisabled());

        await toggleRole(admin, 'Author', 'author');
        await tab.button('Reload user').click();
        await tab.button('Save').click();
        await tab.seesPage('Half');
        await tab.sees('Written');
      },
    );
  }

  scenario(
    "follows the route's redirectTo",
    async ({ open, openElsewhere }) => {
      const admin = await openAccounts(openElsewhere);
      await toggleRole(admin, 'Reader', 'admin');
      const tab = await open('/accounts');
      await tab.submitLogin('reader');
      await tab.seesPage('Accounts');

      await toggleRole(admin, 'Reader', 'admin');
      await tab.button('Reload user').click();
      await tab.seesPage('Who can do what', '/permissions');
      assert.equal(tab.loads, 1);
    },
  );
});

describe('a page that is out of date', () => {
  scenario(
    'says that a Delete in the list was refused',
    async ({ open, openElsewhere }) => {
      const tab = await open('/');
      await tab.switchTo('Author');
      await tab.page.getByLabel('Delete A button that says why').click();
      await toggleRole(await openAccounts(openElsewhere), 'Author', 'author');

      await tab.field('Type “delete” and press Enter').fill('delete');
      await tab.page.keyboard.press('Enter');
      await tab.sees(
        '“A button that says why” was not deleted. Only authors can',
      );
    },
  );

  scenario(
    'gives back no role that was taken away',
    async ({ open, openElsewhere, server }) => {
      const old = await openAccounts(open);
      await old.seesPage('Accounts');
      await toggleRole(await openAccounts(openElsewhere), 'Author', 'author');
      await toggleRole(old, 'Author', 'admin');

      const accounts = await (
        await fetch(`${server.origin}/api/accounts`)
      ).json();
      assert.deepEqual(accounts.find(({ id }) => id === 'author').roles, [
        'admin',
      ]);
    },
  );

  scenario(
    'lets a user try again with a role that they have been given',
    async ({ open, openElsewhere }) => {
      const tab = await open('/posts/new');
      await tab.submitLogin('reader');
      await tab.seesPage('Not allowed');

      await toggleRole(await openAccounts(openElsewhere), 'Reader', 'author');
      await tab.button('Try again').click();
      await tab.seesPage('Write a post', '/posts/new');
    },
  );
});
