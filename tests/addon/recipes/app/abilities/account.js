import { Ability } from 'ember-abilities';

export default class AccountAbility extends Ability {
  get canSkipSecondFactor() {
    return this.user?.hasSecondFactor === true;
  }

  get canSkipTerms() {
    return this.user?.hasAcceptedTerms === true;
  }

  get canSkipPassword() {
    return this.user?.hasRecentPassword === true;
  }
}
