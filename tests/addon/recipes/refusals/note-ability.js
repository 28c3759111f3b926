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
    return this.isUser(access?.userId) && access.actions.includes(action);
  }
}
