import { Ability } from 'ember-abilities';

export default class SettingsAbility extends Ability {
  get canChange() {
    return this.hasRole('admin') || this.deny('Admins only');
  }
}
