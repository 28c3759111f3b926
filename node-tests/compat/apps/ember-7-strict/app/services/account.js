import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { fetchUser } from '../utils/fetch-user';

export default class AccountService extends Service {
  @tracked user = null;

  loaded = sessionStorage.user && this.signIn(sessionStorage.user);

  async signIn(name) {
    this.user = await fetchUser(name);
  }
}
