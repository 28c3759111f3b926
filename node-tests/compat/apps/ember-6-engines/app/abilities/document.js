import { RemoteAbility } from 'ember-abilities/remote';

export default class DocumentAbility extends RemoteAbility {
  canEdit() {
    return this.ask('edit');
  }
}
