import { withCurrentUser } from 'ember-abilities';
import OIDCSessionService from 'ember-simple-auth-oidc/services/session';

export default class Session extends withCurrentUser(OIDCSessionService) {
  async loadUser({ userinfo }) {
    // That package stores the body of a failed response too.
    if (!userinfo?.sub) throw new Error('The provider has named no user.');
    return { id: userinfo.sub, name: userinfo.name };
  }
}
