import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class PasswordForm extends Component {
  @service api;
  @service can;
  @service router;
  @service session;

  submit = async (event) => {
    event.preventDefault();
    await this.api.confirmPassword(new FormData(event.target));
    await this.session.reloadUser();

    if (this.can.lastDenial) this.can.lastDenial.retry();
    else this.router.replaceWith('dashboard');
  };

  <template>
    <form {{on "submit" this.submit}}>
      <label>Password <input name="password" type="password" /></label>
      <button type="submit">Go on</button>
    </form>
  </template>
}
