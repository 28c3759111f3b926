import { withCurrentUser } from 'ember-abilities';
import OIDCSessionService from 'ember-simple-auth-oidc/services/session';

export default class Session extends withCurrentUser(OIDCSessionService) {
  async loadUser({ userinfo }) {
    return { id: userinfo.sub, name: userinfo.name };
  }
}
