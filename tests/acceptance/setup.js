import { click, fillIn, findAll, settled, visit } from '@ember/test-helpers';
import config from 'dummy/config/environment';
import { setupApplicationTest } from 'ember-qunit';

/** Boots the demo against a freshly seeded server. Nothing is stubbed. */
export function setupDemo(hooks) {
  setupApplicationTest(hooks);

  hooks.beforeEach(async function () {
    const { ok } = await fetch(`${config.apiRoot}/reset`, { method: 'POST' });
    if (!ok) throw new Error("The demo's server is not mounted.");
  });
}

export function switchTo(account) {
  return click(`[data-account="${account}"]`);
}

export function signOut() {
  return click('[data-sign-out]');
}

export async function submitLogin(username, password = 'demo') {
  await fillIn('[name="username"]', username);
  await fillIn('[name="password"]', password);
  await click('[type="submit"]');
}

export function texts(selector) {
  return findAll(selector).map((element) => element.textContent.trim());
}

/** Changes roles behind the app's back, as an admin at another desk would. */
export async function setRoles(account, roles) {
  const grant = await fetch(`${config.apiRoot}/token`, {
    method: 'POST',
    body: new URLSearchParams({
      grant_type: 'password',
      client_id: 'demo',
      username: 'admin',
      password: 'demo',
    }),
  });
  const { access_token } = await grant.json();

  await fetch(`${config.apiRoot}/accounts/${account}`, {
    method: 'PATCH',
    headers: {
      Authorization: `Bearer ${access_token}`,
      'Content-Type': 'application/json',
    },
    body: JSON.stringify({
      roles: {
        author: roles.includes('author'),
        admin: roles.includes('admin'),
      },
    }),
  });
}

/** Opens the demo, signed in to `account` unless that is `'guest'`. */
export async function visitAs(account, url) {
  if (account !== 'guest') {
    await visit('/');
    await switchTo(account);
  }
  await open(url);
}

/** `visit` rejects when the transition does, though the app shows a page for that. */
export async function open(url) {
  await visit(url).catch((error) => {
    if (error.name !== 'TransitionAborted' && !error.status) throw error;
  });
  await settled();
}
