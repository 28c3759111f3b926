import { Ability } from 'ember-abilities';

export default class AccountAbility extends Ability {
  get canSkipTerms() {
    return !this.user.isNew || this.deny('Accept the terms first');
  }
}
