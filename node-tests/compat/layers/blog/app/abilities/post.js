import { Ability } from 'ember-abilities';

export default class PostAbility extends Ability {
  before() {
    return this.hasRole('admin') || undefined;
  }

  get canWrite() {
    return this.user !== null;
  }

  get canEdit() {
    return (
      (this.user !== null && this.model.authorId === this.user.id) ||
      this.deny('Only its author can edit a post')
    );
  }

  async canPublish() {
    return (await this.model.blog).isOpen;
  }
}
