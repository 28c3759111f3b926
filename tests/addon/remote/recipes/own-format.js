import { service } from '@ember/service';
import { PolicyService } from 'ember-abilities/remote';

export default class Policy extends PolicyService {
  @service session;

  async decide(questions, { signal }) {
    const token = this.session.data.authenticated.access_token;
    const response = await globalThis.fetch('/api/decisions', {
      method: 'POST',
      headers: {
        ...(token && { Authorization: `Bearer ${token}` }),
        'Content-Type': 'application/json',
      },
      body: JSON.stringify(
        questions.map(({ user, ...rest }) => ({ ...rest, userId: user?.id })),
      ),
      signal,
    });
    if (!response.ok) throw new Error(`The server said ${response.status}.`);

    return response.json();
  }
}
