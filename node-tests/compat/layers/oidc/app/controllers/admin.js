import Controller from '@ember/controller';
import { service } from '@ember/service';

export default class AdminController extends Controller {
  @service session;

  refresh = () => this.session.refreshAuthentication.perform();
  logOut = () => this.session.singleLogout();
}
