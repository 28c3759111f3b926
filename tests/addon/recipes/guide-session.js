import { service } from '@ember/service';
import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';

export default class Session extends withCurrentUser(SessionService) {
  @service('current-user') account;

  async loadUser() {
    await this.account.load();
    return this.account.user;
  }
}
