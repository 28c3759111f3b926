import { service } from '@ember/service';
import config from 'dummy/config/environment';
import type Session from 'dummy/services/session';
import OAuth2PasswordGrant, {
  type OAuthResponseSuccess,
} from 'ember-simple-auth/authenticators/oauth2-password-grant';
import type Store from 'ember-simple-auth/session-stores/base';

/** Other tabs see a write to localStorage a moment late, so a lock outlasts the refresh by this. */
const HANDOVER_MS = 1000;

export default class PasswordAuthenticator extends OAuth2PasswordGrant {
  static id = 'password';

  @service declare session: Session;

  clientId = 'demo';
  serverTokenEndpoint = `${config.apiRoot}/token`;
  serverTokenRevocationEndpoint = `${config.apiRoot}/revoke`;

  // Each tab has a timer for the same refresh token, which the server takes only once. So tabs take
  // turns, and one that finds the token replaced, or signed out, goes by what is stored.
  _refreshAccessToken(
    expiresIn: number | undefined,
    token: string,
    scope?: string,
  ): Promise<unknown> {
    const refreshed = inTurn(`refresh ${token}`, async () => {
      const store = this.session.store as Store;
      const { authenticated } = (await store.restore()) as {
        authenticated?: OAuthResponseSuccess;
      };
      if (!authenticated?.refresh_token) throw new Error('Signed out.');

      return authenticated.refresh_token === token
        ? super._refreshAccessToken(expiresIn, token, scope)
        : this.restore(authenticated);
    });

    // ember-simple-auth's timer does not catch a failure. The next 401 ends the session.
    refreshed.catch(() => {});
    return refreshed;
  }
}

/** Runs `work` while no other tab runs work of the same name. */
function inTurn<T>(name: string, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    navigator.locks
      .request(name, async () => {
        resolve(await work());
        await new Promise((done) => setTimeout(done, HANDOVER_MS));
      })
      .catch(reject);
  });
}
