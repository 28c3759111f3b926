import { isTesting } from '@embroider/macros';
import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';
import CookieStore from 'ember-simple-auth/session-stores/cookie';
import EphemeralStore from 'ember-simple-auth/session-stores/ephemeral';
import NameAuthenticator from '../authenticators/name';
import { fetchUser } from '../utils/fetch-user';
import type Owner from '@ember/owner';

declare module 'ember-abilities' {
  interface CurrentUser {
    id: string;
  }
}

export default class Session extends withCurrentUser(SessionService) {
  createSessionStore(owner: Owner) {
    return isTesting() ? new EphemeralStore(owner) : new CookieStore(owner);
  }

  createAuthenticators(owner: Owner) {
    return [new NameAuthenticator(owner)];
  }

  loadUser(data: { user_id: string }) {
    return fetchUser(data.user_id);
  }
}
