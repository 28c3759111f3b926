import { service } from '@ember/service';
import { AuthZenService } from 'ember-abilities/remote';

export default class Policy extends AuthZenService {
  @service session;

  url = '/api/access/v1/evaluations';

  get headers() {
    const token = this.session.data.authenticated.access_token;
    return token ? { Authorization: `Bearer ${token}` } : {};
  }

  // Cerbos refuses a question that has no context.
  contextFor() {
    return { client: 'web' };
  }
}
