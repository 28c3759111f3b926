import { Ability } from 'ember-can';

export default class RecordAbility extends Ability {
  get canDelete() {
    return this.get('model.state') === 'draft';
  }
}
