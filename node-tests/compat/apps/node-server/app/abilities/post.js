import { Ability } from 'ember-abilities';

export default class PostAbility extends Ability {
  get canRead() {
    return this.model.isDraft === false || this.isUser(this.model.authorId);
  }

  fieldsToRead = ['id', 'authorId', 'title', 'isDraft'];

  get canEdit() {
    return (
      this.isUser(this.model.authorId) ||
      this.deny('Only its author can edit a post.')
    );
  }

  get fieldsToEdit() {
    return this.hasRole('editor') ? ['title', 'isDraft'] : ['title'];
  }
}
