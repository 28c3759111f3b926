// The real authenticators, and how an app signs in and refreshes a token with each.

import OidcAuthenticator from 'ember-simple-auth-oidc/authenticators/oidc';
import JwtAuthenticator from 'ember-simple-auth-token/authenticators/jwt';
import OAuth2Authenticator from 'ember-simple-auth/authenticators/oauth2-password-grant';

const OAUTH2 = {
  Authenticator: class extends OAuth2Authenticator {
    static id = 'oauth2';
  },
  credentialsOf: (person) => [person, 'secret'],
  // What its timer calls.
  refresh: ({ authenticator }) => authenticator._refreshAccessToken(3600, 'r'),
};

const KITS = {
  jwt: {
    Authenticator: class extends JwtAuthenticator {
      static id = 'jwt';
    },
    credentialsOf: (person) => [{ username: person, password: 'secret' }],
    refresh: ({ authenticator }) => authenticator.refreshAccessToken('r', 0),
  },

  oidc: {
    Authenticator: class extends OidcAuthenticator {
      static id = 'oidc';
    },
    credentialsOf: (person) => [{ code: person }],
    // What its session does with an expired token.
    refresh: ({ session }) =>
      session.authenticate('authenticator:oidc', { isRefresh: true }),
  },
};

export const kitFor = ({ recipe }) => KITS[recipe] ?? OAUTH2;

export const ENVIRONMENT = {
  'ember-simple-auth-oidc': {
    tokenEndpoint: '/token',
    userinfoEndpoint: '/userinfo',
  },
};
