import { service } from '@ember/service';
import { CanService } from 'ember-abilities';

export default class Can extends CanService {
  @service currentUser;
  @service session;

  get user() {
    return this.session.isAuthenticated ? this.currentUser.user : null;
  }
}
