import type { Account } from 'dummy/records';
import { Ability } from 'ember-abilities';

export default class AccountAbility extends Ability<Account> {
  get canManage(): boolean {
    return (
      this.hasRole('admin') || this.deny('Only an admin can manage accounts.')
    );
  }

  get canSkipTerms(): boolean {
    return !this.user?.hasNewTerms || this.deny('The terms have changed.');
  }

  get canChangeRoles(): boolean {
    if (!this.isUser(this.model.id)) return this.allows('manage accounts');
    return this.deny('You cannot change your own roles.');
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    account: AccountAbility;
  }
}
