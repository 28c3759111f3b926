import Controller from '@ember/controller';
import { service } from '@ember/service';

export default class LoginController extends Controller {
  @service account;
  @service router;

  signIn = async (event) => {
    event.preventDefault();
    sessionStorage.user = event.target.user.value;
    await this.account.signIn(sessionStorage.user);
    this.router.transitionTo('index');
  };
}
