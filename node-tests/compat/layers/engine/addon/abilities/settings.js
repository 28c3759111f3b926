import { Ability } from 'ember-abilities';

/** Disagrees with the host's ability of the same name, which lets in Ada and not Bob. */
export default class SettingsAbility extends Ability {
  get canChange() {
    return this.hasRole('shopkeeper') || this.deny('Shopkeepers only');
  }
}
