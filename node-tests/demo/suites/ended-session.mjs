import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

const dialogOf = ({ page }) =>
  page.getByRole('dialog', { name: 'Sign in again' });

/** Opens a form, types in it, and has the sign-in expire before `button` is pressed. */
async function expireUnder(open, url, button = 'Save') {
  const tab = await open(url);
  await tab.startDraft();
  await tab.expireSignIn();
  await tab.button(button).click();
  await dialogOf(tab).waitFor();
  return tab;
}

async function savesDraft(tab) {
  await dialogOf(tab).waitFor({ state: 'hidden' });
  assert.deepEqual(await tab.draft(), ['Half', 'Written']);
  await tab.button('Save').click();
  await tab.seesPage('Half');
  await tab.sees('Written');
  assert.equal(tab.loads, 1);
}

describe('when a sign-in expires under a draft', () => {
  for (const url of ['/posts/new', '/posts/new?title=Hi', '/posts/2/edit']) {
    for (const button of ['Save', 'Reload user']) {
      scenario(
        `${button} at ${url} asks to sign in again, and the text is there afterwards`,
        async ({ open }) => {
          const tab = await expireUnder(open, url, button);
          assert.equal(tab.url, url);
          assert.equal(await tab.page.locator('textarea').isVisible(), false);

          await tab.submitLogin('author');
          await savesDraft(tab);
        },
      );
    }
  }

  scenario('Escape and a wrong password lose nothing', async ({ open }) => {
    const tab = await expireUnder(open, '/posts/2/edit');
    for (let i = 0; i < 3; i++) await tab.page.keyboard.press('Escape');
    await tab.field('Username').fill('author');
    await tab.page.getByLabel('Password').fill('wrong');
    await tab.page.keyboard.press('Enter');
    await tab.sees('The username or the password is wrong.');

    await tab.submitLogin('author');
    await savesDraft(tab);
  });

  scenario('it can expire twice', async ({ open }) => {
    const tab = await expireUnder(open, '/posts/new');
    await tab.submitLogin('author');
    await tab.sees('Signed in as Author');
    await tab.expireSignIn();
    await tab.button('Save').click();

    await tab.submitLogin('author');
    await savesDraft(tab);
  });

  scenario(
    'an account that fails to load loses nothing',
    async ({ open, server }) => {
      const tab = await expireUnder(open, '/posts/2/edit');
      const repair = server.fail('/me', 500);
      await tab.submitLogin('author');
      await dialogOf(tab).getByText('could not be loaded').waitFor();

      repair();
      await tab.button('Load it again').click();
      await savesDraft(tab);
    },
  );

  scenario('another person gets an empty form', async ({ open }) => {
    const tab = await expireUnder(open, '/posts/new');
    await tab.submitLogin('author2');
    await tab.sees('Signed in as Second author');
    await tab.seesPage('Write a post', '/posts/new');
    assert.deepEqual(await tab.draft(), ['', '']);
  });

  scenario('the draft can be given up', async ({ open }) => {
    const tab = await expireUnder(open, '/posts/new');
    await tab.button('Discard the draft').click();
    await tab.seesPage('Sign in', '/login');
    assert.equal(await tab.page.locator('textarea').count(), 0);
  });

  scenario('another tab may be the one to find out', async ({ open }) => {
    const tab = await open('/posts/new');
    await tab.startDraft();
    const other = await open('/profile');
    await other.seesPage('Profile');
    await other.expireSignIn();
    await other.button('Reload user').click();
    await dialogOf(tab).waitFor();

    await other.submitLogin('author');
    await savesDraft(tab);
  });

  scenario(
    'a move to another page that finds out keeps the draft too',
    async ({ open }) => {
      const tab = await open('/posts/4');
      await tab.submitLogin('author');
      await tab.seesPage('Notes for members');
      await tab.link('Write').click();
      await tab.field('Title').fill('Half');
      await tab.expireSignIn();

      await tab.page.goBack();
      await dialogOf(tab).waitFor();
      await tab.submitLogin('author');
      await tab.seesPage('Write a post', '/posts/new');
      assert.deepEqual(await tab.draft(), ['Half', '']);
    },
  );
});

describe('signing out on purpose', () => {
  scenario('drops a draft', async ({ open }) => {
    const tab = await open('/posts/new');
    await tab.startDraft();
    await tab.signOut();
    await tab.seesPage('Sign in', '/login');
    assert.equal(await tab.page.locator('textarea').count(), 0);
  });
});
