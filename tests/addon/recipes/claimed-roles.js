import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';

export default class Session extends withCurrentUser(SessionService) {
  loadUser({ tokenData }) {
    if (!tokenData.sub) return null;
    const roles = tokenData['https://example.com/roles'] ?? [];
    return { id: tokenData.sub, roles };
  }
}
