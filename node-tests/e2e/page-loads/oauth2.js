import OAuth2PasswordGrant from 'ember-simple-auth/authenticators/oauth2-password-grant';

export default class OAuth2 extends OAuth2PasswordGrant {
  kept = {};

  keep({ scope, user_id }) {
    this.kept = { scope, user_id };
  }

  restore(data) {
    this.keep(data);
    return super.restore(data);
  }

  async makeRequest(url, body, headers) {
    const response = await super.makeRequest(url, body, headers);
    const isRefresh = body.grant_type === 'refresh_token';
    const data = isRefresh ? { ...this.kept, ...response } : response;
    this.keep(data);
    return data;
  }
}
