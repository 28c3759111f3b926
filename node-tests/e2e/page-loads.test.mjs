// What only a real page load shows: ember-simple-auth's reload at a sign-out, a trip to a provider, and
// the authenticator's own timer.

import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { launchBrowser, Tab } from '../../compat/browser.mjs';
import { eventually } from '../../compat/time.mjs';
import { build, bundleOf } from '../../scripts/simulation/build.mjs';
import { startSite } from './page-loads/site.mjs';

const signIn = ({ page }) =>
  page.evaluate(`void session.authenticate('oauth2', 'ada', 'secret')`);
const signOut = ({ page }) => page.evaluate('void session.invalidate()');

async function openDesk(tab) {
  await tab.load('/desk');
  await tab.shows('h1', 'Sign in');
  await signIn(tab);
  await tab.shows('h1', 'Desk');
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

    scenario(
      'after the stock reload at a sign-out, signing in leads to the lost page',
      'oauth2',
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
      "the docs' authenticator keeps the scope and the form through its timer's refreshes",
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
