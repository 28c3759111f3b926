import { RemoteAbility } from 'ember-abilities/remote';

export default class PostAbility extends RemoteAbility {
  get canRead() {
    return true;
  }

  canEdit() {
    return this.ask('edit');
  }

  canDelete() {
    return this.user !== null && this.ask('delete');
  }
}
