import config from 'dummy/config/environment';
import OAuth2PasswordGrant from 'ember-simple-auth/authenticators/oauth2-password-grant';

export default class PasswordAuthenticator extends OAuth2PasswordGrant {
  static id = 'password';

  clientId = 'demo';
  serverTokenEndpoint = `${config.apiRoot}/token`;
  serverTokenRevocationEndpoint = `${config.apiRoot}/revoke`;
}
