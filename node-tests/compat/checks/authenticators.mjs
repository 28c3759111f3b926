import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { tabTester } from '../browser.mjs';
import { HOUR } from '../provider.mjs';
import { serve } from '../server.mjs';

/** @import { Run } from '../shared.mjs' */
/** @import { Tab } from '../browser.mjs' */
/** @import { Provider } from '../provider.mjs' */

/**
 * @typedef {object} Flow What a user does, where the authenticators differ.
 * @property {string} name
 * @property {(tab: Tab, user: string) => Promise<void>} finishLogin
 * @property {(tab: Tab) => Promise<void>} refresh
 */

/** @type {Flow} */
export const jwt = {
  name: 'jwt',
  finishLogin: (tab, user) => tab.submitLogin(user),
  // The app's settings make the authenticator refresh every five seconds.
  async refresh(tab) {
    await tab.page.waitForResponse('**/api/token-refresh/');
  },
};

/** @type {Flow} */
export const oidc = {
  name: 'oidc',
  // The provider asks nothing, and sends the browser straight back.
  async finishLogin() {},
  // The app's settings make every token count as expired.
  refresh: (tab) => tab.page.getByText('Refresh the token').click(),
};

const DEEP_LINK = '/posts/bob?tab=history';
const ADMIN = {
  sub: 'ada',
  realm_access: { roles: ['admin'] },
  scope: 'openid email',
};

/** @param {Tab} tab */
async function leaveEverywhere({ page }) {
  // Slow enough for a trip to the login route to overtake it.
  await page.route('**/endsession*', async (route) => {
    await sleep(500);
    await route.continue();
  });
  await page.getByText('Leave everywhere').click();
}

/**
 * @param {Run} run
 * @param {string} build
 * @param {Provider} provider
 * @param {Flow} flow
 */
export function checkAuthenticator(run, build, provider, flow) {
  /** @type {(tab: Tab, url: string, claims: Provider['claims']) => Promise<void>} */
  const enter = async (tab, url, claims) => {
    provider.claims = claims;
    await tab.load(url);
    await flow.finishLogin(tab, claims.sub);
    await tab.shows('[title=user]', claims.sub);
  };

  /** @param {string} origin */
  const check = async (origin) => {
    const test = tabTester(run, origin, `${flow.name}: `);

    await test('a guest comes back to a deep link, and stays after a reload', async (tab) => {
      await enter(tab, DEEP_LINK, { sub: 'bob' });
      await tab.shows('h1', 'Post by bob');
      await tab.isAt(DEEP_LINK);

      await tab.page.reload();
      await tab.shows('h1', 'Post by bob');
      await tab.isAt(DEEP_LINK);
    });

    await test('a guest comes back to a link that they clicked', async (tab) => {
      provider.claims = { sub: 'bob' };
      await tab.load('/');
      await tab.page.getByText('History').click();
      await flow.finishLogin(tab, 'bob');
      await tab.shows('h1', 'Post by bob');
      await tab.isAt(DEEP_LINK);
    });

    await test('claims give roles, scopes and permissions', async (tab) => {
      await enter(tab, '/admin', { ...ADMIN, permissions: ['reports:*'] });
      await tab.shows('h1', 'Admin');
      await tab.shows('[title=roles]', 'admin');
      await tab.shows('[title=scopes]', 'openid email');
      await tab.load('/reports');
      await tab.shows('h1', 'Reports');
    });

    await test('claims that only look right deny', async (tab) => {
      await enter(tab, '/admin', {
        sub: 'cy',
        roles: ['superadmin'],
        groups: ['admin'],
      });
      await tab.shows('h1', 'ForbiddenError: Admins only');
      await tab.load('/reports');
      await tab.shows('h1', 'ForbiddenError: Analysts only');
    });

    await test('a refresh keeps the page, until it takes the role away', async (tab) => {
      await enter(tab, '/admin', ADMIN);
      await tab.shows('h1', 'Admin');
      // A page that was rendered again would lose this.
      await tab.page
        .locator('h1')
        .evaluate((heading) => heading.setAttribute('id', 'first'));

      provider.claims = { ...ADMIN, scope: 'openid' };
      await flow.refresh(tab);
      await tab.shows('[title=scopes]', 'openid');
      await tab.shows('h1#first', 'Admin');

      provider.claims = { sub: 'ada' };
      await flow.refresh(tab);
      await tab.shows('h1', 'ForbiddenError: Admins only');
    });

    await test('signing out drops the user and the claims', async (tab) => {
      await enter(tab, '/login', ADMIN);
      await tab.shows('#can-write', 'true');
      await tab.page.getByText('Sign out').click();
      await tab.shows('#can-write', 'false');
      await tab.shows('[title=roles]', '');
    });

    if (flow !== oidc) return;
    await test('a single logout from a guarded page does not sign back in', async (tab) => {
      await enter(tab, '/admin', ADMIN);
      await leaveEverywhere(tab);
      await tab.isAt('/');
      await tab.shows('#can-write', 'false');
    });

    await test('a guard renews an expired token before it decides', async (tab) => {
      await enter(tab, '/admin', ADMIN);
      await tab.shows('h1', 'Admin');

      provider.claims = { sub: 'ada' };
      await tab.page.getByText('History').click();
      await tab.shows('h1', 'ForbiddenError: Only its author can edit a post');
    });

    // Two tabs would refresh each other's expired tokens for ever.
    provider.lifetime = 2 * HOUR;

    await test('nor does a second tab on a guarded page', async (tab) => {
      await enter(tab, '/admin', ADMIN);
      const other = await tab.openAnother('/admin');
      await other.shows('h1', 'Admin');

      let trips = 0;
      await other.page.route('**/authorize*', (route) => {
        trips++;
        return route.continue();
      });
      await leaveEverywhere(tab);
      await other.shows('h1', 'ForbiddenError: You need to sign in.');
      await tab.isAt('/');
      await tab.shows('#can-write', 'false');
      assert.equal(trips, 0);

      await enter(tab, '/login', ADMIN);
      await other.shows('h1', 'Admin');
    });

    for (const [who, sub, heading] of [
      ['its user', 'ada', 'Admin'],
      ['nobody else', 'eve', 'Home'],
    ]) {
      await test(`a trip to the provider gives a lost page back to ${who}`, async (tab) => {
        await enter(tab, '/admin', ADMIN);
        await tab.shows('h1', 'Admin');

        provider.claims = { ...ADMIN, sub, scope: 'openid' };
        await tab.page.getByText('Sign out').click();
        await tab.shows('[title=scopes]', 'openid');
        await tab.shows('h1', heading);
      });
    }
  };

  return serve(build, check, provider.api);
}
