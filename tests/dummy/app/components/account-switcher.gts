import { fn } from '@ember/helper';
import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import Problem from 'dummy/components/problem';
import type Session from 'dummy/services/session';
import { DEMO_ACCOUNTS, PASSWORD } from 'dummy/utils/demo-accounts';
import { Task } from 'dummy/utils/task';

/** Signs in through the same password grant as the login page, without leaving the page. */
export default class AccountSwitcher extends Component {
  @service declare session: Session;

  task = new Task();

  isCurrent = (id: string): 'true' | 'false' =>
    this.session.currentUser?.id === id ? 'true' : 'false';

  signIn = (id: string): Promise<void> =>
    this.task.run(() => this.session.authenticate('password', id, PASSWORD));

  signOut = (): Promise<void> => this.task.run(() => this.session.invalidate());

  reload = (): void => void this.session.reloadUser();

  get status(): string {
    const { currentUser, isAuthenticated, isLoadingUser } = this.session;
    if (currentUser) return `Signed in as ${currentUser.name}`;
    if (isLoadingUser) return 'Loading your account…';
    return isAuthenticated ? 'Signed in' : 'Not signed in';
  }

  <template>
    <section class="switcher" aria-label="Demo accounts">
      <span>Try as</span>
      {{#each DEMO_ACCOUNTS as |account|}}
        <button
          type="button"
          aria-pressed={{this.isCurrent account.id}}
          data-account={{account.id}}
          {{on "click" (fn this.signIn account.id)}}
        >{{account.name}}</button>
      {{/each}}

      <span class="who" role="status">{{this.status}}</span>
      {{#if this.session.isAuthenticated}}
        <button type="button" data-reload-user {{on "click" this.reload}}>
          Reload user
        </button>
        <button type="button" data-sign-out {{on "click" this.signOut}}>
          Sign out
        </button>
      {{/if}}
      <Problem @of={{this.task}} />
    </section>
  </template>
}
