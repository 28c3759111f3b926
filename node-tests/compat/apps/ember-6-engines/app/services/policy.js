import { service } from '@ember/service';
import { AuthZenService } from 'ember-abilities/remote';

export default class Policy extends AuthZenService {
  @service session;

  get headers() {
    return {
      Authorization: `Bearer ${this.session.data.authenticated.user_id}`,
    };
  }
}
