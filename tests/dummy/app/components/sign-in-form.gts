import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import Problem from 'dummy/components/problem';
import type Session from 'dummy/services/session';
import { Task } from 'dummy/utils/task';

interface Signature {
  /** More buttons, beside "Sign in". */
  Blocks: { default: [] };
  Element: HTMLFormElement;
}

export default class SignInForm extends Component<Signature> {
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
    <form ...attributes {{on "submit" this.signIn}}>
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
      <div class="row">
        <button type="submit" class="button primary">Sign in</button>
        {{yield}}
      </div>
    </form>
  </template>
}
