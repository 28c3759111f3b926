import { tracked } from '@glimmer/tracking';
import { CanService } from 'ember-abilities';

export default class Can extends CanService {
  grantsFrom = 'user';

  @tracked viewing = null;

  /** Pass `null` to stop. */
  viewAs(user) {
    this.viewing = user && { user, adminId: super.user.id };
  }

  get isViewing() {
    return this.viewing !== null && this.viewing.adminId === super.user?.id;
  }

  get user() {
    return this.isViewing ? this.viewing.user : super.user;
  }

  get scopes() {
    return this.isViewing ? [] : super.scopes;
  }
}
