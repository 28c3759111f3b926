import { Ability } from 'ember-abilities';

// The user comes from the server as { memberships: [{ projectId: '7', role: 'owner' }] }.
export default class ProjectAbility extends Ability {
  get role() {
    const isHere = ({ projectId }) => projectId === this.model.id;
    return this.user?.memberships.find(isHere)?.role;
  }

  get canView() {
    return this.role !== undefined;
  }

  get canManage() {
    return (
      this.role === 'owner' ||
      this.deny('project.owners-only', { name: this.model.name })
    );
  }
}
