import { withCurrentUser } from 'ember-abilities';
import BaseAuthenticator from 'ember-simple-auth/authenticators/base';
import Configuration from 'ember-simple-auth/configuration';
import SessionService from 'ember-simple-auth/services/session';
import EphemeralStore from 'ember-simple-auth/session-stores/ephemeral';

class Authenticator extends BaseAuthenticator {
  static id = 'given';

  async authenticate(data) {
    return data;
  }
}

export class SimpleAuthSession extends withCurrentUser(SessionService) {
  createConfiguration() {
    return Configuration.load({ useResolver: false });
  }

  createSessionStore(owner) {
    return new EphemeralStore(owner);
  }

  createAuthenticators(owner) {
    return [new Authenticator(owner)];
  }

  loadUser() {
    return { id: 0 };
  }
}
