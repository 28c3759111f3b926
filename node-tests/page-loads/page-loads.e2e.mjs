// What only a real page load shows: ember-simple-auth's reload at a sign-out, ours for another user,
// a second tab, a trip to a provider, and the authenticator's own timer.

import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { launchBrowser, Tab } from '../compat/browser.mjs';
import { eventually } from '../compat/time.mjs';
import { build, bundleOf } from '../simulation/build.mjs';
import { startSite } from './site.mjs';

const signIn = ({ page }, name = 'ada') =>
  page.evaluate(`void session.authenticate('oauth2', '${name}', 'secret')`);
const signOut = ({ page }) => page.evaluate('void session.invalidate()');

async function openDesk(tab) {
  await tab.load('/desk');
  await tab.shows('h1', 'Sign in');
  await signIn(tab);
  await tab.shows('h1', 'Desk');
}

async function startDraft(tab) {
  await openDesk(tab);
  await tab.page.getByLabel('Text').fill('A draft');
}

/** Ada has typed on her desk. It gives a second tab of the same browser. */
async function withTwoTabs(tab) {
  await startDraft(tab);
  const { page } = await tab.openAnother('/');
  await page.getByRole('heading', { name: 'Home' }).waitFor();
  return { page };
}

/** The users whom this page load has had. */
const usersOf = ({ page }) => page.evaluate('[...ids]');

async function loadsAnewForBob(tab) {
  await tab.shows('h1', 'Home');
  await eventually(async () => assert.deepEqual(await usersOf(tab), ['bob']));
}

for (const mode of ['development', 'production']) {
  describe(`real page loads, in ${mode}`, () => {
    let browser;
    before(async () => {
      await build(mode, 'pages');
      browser = await launchBrowser();
    });
    after(() => browser?.close());

    const scenario = (title, setUp, body) =>
      test(title, async () => {
        const { origin, seen, close } = await startSite(
          bundleOf(mode, 'pages'),
          setUp,
        );
        await Tab.open(browser, origin, (tab) => body(tab, seen)).finally(
          close,
        );
      });

    for (const setUp of ['oauth2', 'oauth2 with a store']) {
      scenario(
        `after the stock reload at a sign-out, signing in leads to the lost page: ${setUp}`,
        setUp,
        async (tab) => {
          await openDesk(tab);
          for (let i = 0; i < 2; i++) {
            await signOut(tab);
            await tab.shows('h1', 'Home');
            await signIn(tab);
            await tab.shows('h1', 'Desk');
          }
        },
      );
    }

    for (const setUp of ['oauth2', 'oauth2 with no user key']) {
      scenario(
        `another user gets a new page load in both tabs: ${setUp}`,
        setUp,
        async (tab) => {
          const other = await withTwoTabs(tab);
          await signIn(other, 'bob');
          await loadsAnewForBob(tab);
          await eventually(async () =>
            assert.deepEqual(await usersOf(other), ['bob']),
          );
        },
      );

      scenario(
        `a sign-out in another tab keeps a draft for its owner: ${setUp}`,
        setUp,
        async (tab) => {
          const other = await withTwoTabs(tab);
          const reloaded = other.page.waitForEvent('load');
          await signOut(other);
          await tab.page.getByRole('dialog').waitFor();
          await reloaded;
          await other.page.getByRole('heading', { name: 'Home' }).waitFor();
          assert.equal(await tab.page.getByLabel('Text').isVisible(), false);

          await signIn(other);
          await tab.page.getByRole('textbox').waitFor();
          assert.equal(
            await tab.page.getByLabel('Text').inputValue(),
            'A draft',
          );
        },
      );

      scenario(
        `another user in the dialog gets a new page load: ${setUp}`,
        setUp,
        async (tab) => {
          await startDraft(tab);
          await tab.page.evaluate('session.expire()');
          await tab.page.getByRole('dialog').waitFor();
          await signIn(tab, 'bob');
          await loadsAnewForBob(tab);
        },
      );
    }

    scenario(
      'another tenant in the dialog gets none of the text',
      'oauth2',
      async (tab) => {
        await startDraft(tab);
        await tab.page.evaluate('session.expire()');
        const reloaded = tab.page.waitForEvent('load');
        await signIn(tab, 'ada@south');
        await reloaded;
        await tab.shows('h1', 'Home');
      },
    );

    scenario(
      'another user gets a new page load after a sign-out with no reload',
      'oauth2 with no reload',
      async (tab) => {
        await openDesk(tab);
        await signOut(tab);
        await tab.shows('h1', 'Sign in');
        await signIn(tab, 'bob');
        await loadsAnewForBob(tab);
      },
    );

    scenario(
      'someone who refuses that page load is shown no page',
      'oauth2',
      async (tab) => {
        await openDesk(tab);
        await tab.page.getByLabel('Text').click();
        await tab.page.evaluate(
          `addEventListener('beforeunload', (event) => event.preventDefault())`,
        );
        const prompt = tab.page.waitForEvent('dialog');
        await signIn(tab, 'bob');
        await (await prompt).dismiss();
        await tab.page.locator('h1').waitFor({ state: 'detached' });
        await tab.page.evaluate(
          'session.reloadUser(), new Promise((done) => setTimeout(done, 200))',
        );
        assert.equal(await tab.page.evaluate('session.currentUser'), null);

        // A guarded link offers the page load again.
        tab.page.on('dialog', (again) => again.accept());
        await tab.page.evaluate('void session.router.transitionTo("index")');
        await tab.shows('h1', 'Home');
        await tab.page.evaluate('void session.router.transitionTo("desk")');
        await loadsAnewForBob(tab);
      },
    );

    scenario(
      'discard leads to the stock reload, and its owner back to the page',
      'oauth2',
      async (tab) => {
        await startDraft(tab);
        await tab.page.evaluate('session.expire()');
        await tab.page.keyboard.press('Escape');
        await tab.page.keyboard.press('Escape');
        await tab.page.getByRole('button', { name: 'Discard' }).click();
        await tab.shows('h1', 'Home');
        await signIn(tab);
        await tab.shows('h1', 'Desk');
      },
    );

    for (const [how, leave] of Object.entries({
      'on a guarded page': signOut,
      'by the logout route': ({ page }) =>
        page.evaluate(`void session.router.transitionTo('logout')`),
    })) {
      scenario(
        `signing out ${how} reaches the provider's logout page`,
        'oidc with its own logout',
        async (tab, seen) => {
          await tab.load('/desk');
          await tab.shows('h1', 'Desk');
          await leave(tab);
          await tab.shows('h1', 'Signed out everywhere');
          assert.deepEqual([seen.trips, seen.isSignedInAtProvider], [1, false]);
        },
      );
    }

    scenario(
      'someone with no account makes one trip to the provider',
      'oidc with no account',
      async (tab, seen) => {
        await tab.load('/desk');
        await tab.shows('h1', 'You have no account here.');
        assert.equal(seen.trips, 1);
      },
    );

    scenario(
      "the scope and the form outlast the stock authenticator's refreshes, and a reload",
      'oauth2 with short tokens',
      async (tab, seen) => {
        const typeAndWait = async () => {
          const field = tab.page.getByLabel('Text');
          await field.fill('A draft');
          const { refreshes } = seen;
          await eventually(() => assert.ok(seen.refreshes >= refreshes + 2));
          assert.equal(await field.inputValue({ timeout: 1000 }), 'A draft');
        };
        await openDesk(tab);
        await typeAndWait();
        await tab.page.reload();
        await typeAndWait();
      },
    );

    scenario(
      'a user who has signed out is not kept in memory',
      'oauth2 with no reload',
      async (tab) => {
        await openDesk(tab);
        await signOut(tab);
        await tab.shows('h1', 'Sign in');
        await eventually(async () => {
          await tab.page.requestGC();
          const kept = await tab.page.evaluate(
            'users.map((user) => !!user.deref())',
          );
          assert.deepEqual(kept, [false]);
        });
      },
    );
  });
}
