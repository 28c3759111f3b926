import { Ability } from 'ember-abilities';

export default class ReportAbility extends Ability {
  get canExport() {
    return (
      this.user?.plan === 'pro' ||
      this.deny('Export is part of the Pro plan.', { plan: 'pro' })
    );
  }
}
