import { tracked } from '@glimmer/tracking';
import { CanService } from 'ember-abilities';

const rolesOf = (user) => [user?.role ?? [], user?.roles ?? []].flat();

export default class Can extends CanService {
  grantsFrom = 'user';

  @tracked viewing = null;

  /** Pass `null` to stop. */
  viewAs(user) {
    const me = super.user;
    this.viewing = user && { user, adminId: me?.id, adminRoles: rolesOf(me) };
  }

  get isViewing() {
    const { viewing } = this;
    const me = super.user;
    if (!viewing) return false;

    // Remembered, so that it does not start again if the role comes back.
    viewing.isOver ||=
      me?.id !== viewing.adminId ||
      viewing.adminRoles.some((role) => !rolesOf(me).includes(role));
    return !viewing.isOver;
  }

  get user() {
    return this.isViewing ? this.viewing.user : super.user;
  }

  get scopes() {
    return this.isViewing ? [] : super.scopes;
  }
}
