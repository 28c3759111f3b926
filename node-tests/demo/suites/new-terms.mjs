import assert from 'node:assert/strict';
import { describe } from 'node:test';
import { scenario } from '../support/scenario.mjs';

async function publishTerms(openElsewhere) {
  const admin = await openElsewhere('/accounts');
  await admin.submitLogin('admin');
  await admin.button('Publish new terms').click();
  await admin.sees('Everyone else now has to accept them.');
}

describe('when there are new terms', () => {
  scenario(
    'a link leads through signing in and the terms to its page',
    async ({ open, openElsewhere }) => {
      await publishTerms(openElsewhere);
      const tab = await open('/desk');
      await tab.submitLogin('author');
      await tab.seesPage('Terms', '/terms');
      assert.ok(!(await tab.headingsShown()).includes('Your desk'));

      await tab.button('Accept').click();
      await tab.seesPage('Your desk', '/desk');
      await tab.sees('You can edit 2 of 4 posts.');
      assert.equal(tab.loads, 1);
    },
  );

  scenario(
    'an open page gives way to them, and comes back',
    async ({ open, openElsewhere }) => {
      const tab = await open('/profile');
      await tab.submitLogin('reader');
      await tab.seesPage('Profile');

      await publishTerms(openElsewhere);
      await tab.button('Reload user').click();
      await tab.seesPage('Terms', '/terms');
      await tab.button('Accept').click();
      await tab.seesPage('Profile', '/profile');
    },
  );

  scenario(
    'the list says why its links are gone',
    async ({ open, openElsewhere }) => {
      await publishTerms(openElsewhere);
      const tab = await open('/');
      await tab.switchTo('Author');
      await tab.link('Read the new terms').click();
      await tab.button('Accept').click();
      await tab.link('Edit A button that says why').waitFor();
      assert.equal(await tab.link('Read the new terms').count(), 0);
    },
  );

  for (const url of ['/posts/new', '/posts/2/edit']) {
    for (const button of ['Save', 'Reload user']) {
      scenario(
        `a draft at ${url} stays after ${button}, and is saved once they are accepted`,
        async ({ open, openElsewhere }) => {
          const tab = await open(url);
          await tab.startDraft();
          await publishTerms(openElsewhere);

          await tab.button(button).click();
          await tab.button('Accept').click();
          await tab.button('Accept').waitFor({ state: 'detached' });
          assert.equal(tab.url, url);
          assert.deepEqual(await tab.draft(), ['Half', 'Written']);
          assert.equal(await tab.page.getByRole('alert').count(), 0);

          await tab.button('Save').click();
          await tab.seesPage('Half');
          await tab.sees('Written');
        },
      );
    }
  }
});
