import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';

export default class Session extends withCurrentUser(SessionService) {
  async loadUser({ access_token }) {
    const headers = { Authorization: `Bearer ${access_token}` };
    const response = await globalThis.fetch('/me', { headers });
    if (!response.ok) throw response;
    return response.json();
  }
}
