import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';

export default class Session extends withCurrentUser(SessionService) {
  async loadUser({ access_token }) {
    const headers = { Authorization: `Bearer ${access_token}` };
    const signal = AbortSignal.timeout(10_000);
    const response = await globalThis.fetch('/me', { headers, signal });
    if (!response.ok) throw response;
    return response.json();
  }

  async handleUserError(error) {
    if (error.status === 401) await this.expire();
  }
}
