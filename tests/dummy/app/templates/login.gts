import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import PageHeading from 'dummy/components/page-heading';
import Problem from 'dummy/components/problem';
import type Session from 'dummy/services/session';
import { DEMO_ACCOUNTS, PASSWORD } from 'dummy/utils/demo-accounts';
import { Task } from 'dummy/utils/task';

export default class LoginPage extends Component {
  @service declare session: Session;

  task = new Task();

  signIn = (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);

    return this.task.run(() =>
      this.session.authenticate(
        'password',
        form.get('username'),
        form.get('password'),
      ),
    );
  };

  <template>
    <PageHeading @title="Sign in" />

    <div class="columns">
      <form class="card" {{on "submit" this.signIn}}>
        <label>
          Username
          <input
            name="username"
            required
            autocomplete="username"
            autocapitalize="none"
          />
        </label>
        <label>
          Password
          <input
            name="password"
            type="password"
            required
            autocomplete="current-password"
          />
        </label>
        <Problem @of={{this.task}} />
        <button type="submit" class="button primary">Sign in</button>
      </form>

      <section class="card">
        <h2>Accounts</h2>
        <dl>
          {{#each DEMO_ACCOUNTS as |account|}}
            <dt><code>{{account.id}}</code></dt>
            <dd>{{account.about}}</dd>
          {{/each}}
        </dl>
        <p>Every password is <code>{{PASSWORD}}</code>.</p>
      </section>
    </div>
  </template>
}
