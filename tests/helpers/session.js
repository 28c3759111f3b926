import { withCurrentUser } from 'ember-abilities';
import BaseAuthenticator from 'ember-simple-auth/authenticators/base';
import Configuration from 'ember-simple-auth/configuration';
import SessionService from 'ember-simple-auth/services/session';
import EphemeralStore from 'ember-simple-auth/session-stores/ephemeral';

/** Stores whatever it is given, or rejects with it if it is an error. */
class Authenticator extends BaseAuthenticator {
  static id = 'given';

  async authenticate(data) {
    if (data instanceof Error) throw data;
    return data;
  }

  async restore(data) {
    return data;
  }
}

/** The real ember-simple-auth, with a method for each thing that can happen to a session. */
export class SimpleAuthSession extends SessionService {
  createConfiguration() {
    return Configuration.load({ useResolver: false });
  }

  createSessionStore(owner) {
    return new EphemeralStore(owner);
  }

  createAuthenticators(owner) {
    return [(this.authenticator = new Authenticator(owner))];
  }

  signIn(data) {
    return this.authenticate('given', data);
  }

  /** What an earlier visit left in the store. */
  remember(data) {
    return this.store.persist(stored(data));
  }

  refreshToken(data) {
    this.authenticator.trigger('sessionDataUpdated', data);
  }

  /** Another tab has signed in with `data`, or out if there is none. */
  fromOtherTab(data) {
    this.store.trigger('sessionDataUpdated', stored(data));
  }
}

function stored(data) {
  return { authenticated: data ? { authenticator: 'given', ...data } : {} };
}

/** Its user is the stored `user`, unless a test sets `load`. */
export class UserSession extends withCurrentUser(SimpleAuthSession) {
  loads = [];
  load = (data) => data.user;

  loadUser(data) {
    this.loads.push(data);
    return this.load(data);
  }
}

/** For tests with no router to send anywhere. */
export class RoutelessSession extends UserSession {
  handleAuthentication() {}
}

export function dataFor(user, rest) {
  return { sub: user.id, user, ...rest };
}
