import { Ability } from 'ember-abilities';

export default class PostAbility extends Ability {
  get canRead() {
    return this.model.isDraft === false || this.isMine;
  }

  get canEdit() {
    if (!this.isMine) return this.deny('Only its author can edit a post.');

    const fields = this.hasRole('editor') ? ['title', 'isDraft'] : ['title'];
    return (
      this.field === undefined ||
      fields.includes(this.field) ||
      this.deny('You cannot change that field.')
    );
  }

  get isMine() {
    return this.user?.id != null && this.model.authorId === this.user.id;
  }
}
