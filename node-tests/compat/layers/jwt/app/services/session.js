import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';

export default class Session extends withCurrentUser(SessionService) {
  async loadUser({ token }) {
    const response = await globalThis.fetch('/api/me', {
      headers: { Authorization: `Bearer ${token}` },
    });
    if (!response.ok) throw new Error(`/api/me answered ${response.status}`);
    return response.json();
  }
}
