import { Ability } from 'ember-abilities';

export default class NoteAbility extends Ability {
  get canCreate() {
    return this.hasRole('nurse') || this.hasRole('doctor');
  }

  fieldsToCreate = ['text'];

  get canEdit() {
    return this.canCreate && this.isUser(this.model.authorId);
  }

  fieldsToEdit = ['text'];
}
