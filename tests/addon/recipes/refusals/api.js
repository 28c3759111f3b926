import Service, { service } from '@ember/service';

export default class Api extends Service {
  @service session;

  get token() {
    return this.session.data.authenticated.access_token;
  }

  async request(path, { method = 'GET', body } = {}) {
    const { token } = this;
    const response = await globalThis.fetch(path, {
      method,
      headers: {
        ...(token && { Authorization: `Bearer ${token}` }),
        'Content-Type': 'application/json',
      },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(20_000),
    });
    const { status } = response;
    if (response.ok) return status === 204 ? null : response.json();

    const { reason } = await response.json().catch(() => ({}));
    // A late 401 for an earlier token says nothing about this session.
    if (status === 401 && token === this.token) await this.session.expire();
    throw Object.assign(new Error(`HTTP ${status}`), { status, reason });
  }

  async patch(path, body) {
    try {
      return await this.request(path, { method: 'PATCH', body });
    } catch (error) {
      if (error.status === 403) await this.session.reloadUser();
      throw error;
    }
  }
}
