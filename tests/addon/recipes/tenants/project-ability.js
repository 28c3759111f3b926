import { Ability } from 'ember-abilities';

// A project is { orgId, projectId, name }, so it is a place.
export default class ProjectAbility extends Ability {
  get canRead() {
    return this.hasPermission('project:read');
  }

  // There is no project yet, so the model is the organisation.
  get canCreate() {
    return this.hasPermission('project:create');
  }

  get canDelete() {
    return this.hasPermission('project:delete');
  }

  get canMove() {
    return (
      this.canDelete &&
      this.hasPermission('project:create', { in: this.destination })
    );
  }
}
