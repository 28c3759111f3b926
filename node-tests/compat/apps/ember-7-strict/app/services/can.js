import { service } from '@ember/service';
import { CanService } from 'ember-abilities';

/** This app has no session service: the user is kept elsewhere. */
export default class Can extends CanService {
  @service account;

  get user() {
    return this.account.user;
  }

  ready() {
    return this.account.loaded;
  }
}
