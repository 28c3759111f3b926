import { Ability } from 'ember-abilities';

// A note comes from the server as { id, access: { userId: 'ada', actions: ['edit', 'add-tag'] } }.
export default class NoteAbility extends Ability {
  fallback(rule) {
    // canAddTag → add-tag
    const action = rule
      .slice(3)
      .replace(/\B[A-Z]/g, '-$&')
      .toLowerCase();
    const access = this.model?.access;
    if (!access || !this.user) return false;

    return access.userId === this.user.id && access.actions.includes(action);
  }
}
