import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

export default class LoginForm extends Component {
  @service session;
  @tracked hasFailed = false;

  signIn = async (event) => {
    event.preventDefault();
    const { email, password } = Object.fromEntries(new FormData(event.target));
    try {
      await this.session.authenticate('authenticator:oauth2', email, password);
    } catch {
      this.hasFailed = true;
    }
  };

  <template>
    <form {{on "submit" this.signIn}}>
      <label>Email <input name="email" type="email" /></label>
      <label>Password <input name="password" type="password" /></label>
      <button type="submit">Sign in</button>
      {{#if this.hasFailed}}<p role="alert">That did not work.</p>{{/if}}
      {{#if this.session.userError}}
        <p role="alert">Your account could not be loaded. Try again.</p>
      {{/if}}
    </form>
  </template>
}
