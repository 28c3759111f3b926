import { Ability } from 'ember-abilities';

export default class ReportAbility extends Ability {
  get canRead() {
    return this.hasPermission('reports:read') || this.deny('Analysts only');
  }
}
