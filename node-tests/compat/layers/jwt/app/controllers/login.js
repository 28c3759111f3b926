import Controller from '@ember/controller';
import { service } from '@ember/service';

export default class LoginController extends Controller {
  @service session;

  signIn = (event) => {
    event.preventDefault();
    const username = event.target.user.value;
    this.session.authenticate('authenticator:jwt', { username });
  };
}
