import { Ability } from 'ember-abilities';

const OWNERS_FIELDS = ['name', 'bio'];

export default class ProfileAbility extends Ability {
  get canEdit() {
    if (this.hasRole('admin')) return true;
    if (!this.user || this.model.userId !== this.user.id) return false;
    // With no field, the question is whether they may edit anything at all.
    return this.field === undefined || OWNERS_FIELDS.includes(this.field);
  }
}
