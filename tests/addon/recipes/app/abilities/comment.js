import { service } from '@ember/service';
import { Ability } from 'ember-abilities';

export default class CommentAbility extends Ability {
  @service clock;

  get canEdit() {
    return (
      this.clock.isBefore(Date.parse(this.model.editableUntil)) ||
      this.deny('It is too late to edit this.')
    );
  }
}
