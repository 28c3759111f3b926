import { fn } from '@ember/helper';
import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import PageHeading from 'dummy/components/page-heading';
import PermissionTable from 'dummy/components/permission-table';
import Problem from 'dummy/components/problem';
import TermsPublisher from 'dummy/components/terms-publisher';
import type { Account, Overview, Role } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { Task } from 'dummy/utils/task';
import { cannot } from 'ember-abilities';

const ROLES: Role[] = ['author', 'admin'];

const hasRole = (account: Account, role: Role): 'true' | 'false' =>
  account.roles.includes(role) ? 'true' : 'false';

export default class AccountsPage extends Component<{
  Args: { model: Overview };
}> {
  @service declare api: ApiService;

  @tracked changed?: Account[];

  task = new Task();

  get accounts(): Account[] {
    return this.changed ?? this.args.model.accounts;
  }

  toggle = (account: Account, role: Role): Promise<void> =>
    this.task.run(async () => {
      const isHeld = account.roles.includes(role);
      const saved = await this.api.setRole(account, role, !isHeld);
      this.changed = this.accounts.map((one) =>
        one.id === saved.id ? saved : one,
      );
    });

  <template>
    <PageHeading @title="Accounts" />
    <p class="hint">Give or take a role, and the table follows. Your own roles
      are fixed.</p>

    <div class="card roles">
      {{#each this.accounts key="id" as |account|}}
        <fieldset
          disabled={{cannot "change roles of account" account}}
          data-roles={{account.id}}
        >
          <legend>{{account.name}}</legend>
          {{#each ROLES as |role|}}
            <button
              type="button"
              class="button"
              aria-pressed={{hasRole account role}}
              data-role={{role}}
              {{on "click" (fn this.toggle account role)}}
            >{{role}}</button>
          {{/each}}
        </fieldset>
      {{/each}}
    </div>
    <Problem @of={{this.task}} />

    <TermsPublisher />

    <PermissionTable @accounts={{this.accounts}} @posts={{@model.posts}} />
  </template>
}
