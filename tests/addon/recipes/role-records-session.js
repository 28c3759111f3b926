import { service } from '@ember/service';
import { RoutelessSession } from 'dummy/tests/helpers/session';

export default class Session extends RoutelessSession {
  @service store;

  async loadUser({ user_id }) {
    const user = await this.store.findRecord('user', user_id);
    await user.roles;
    return user;
  }
}
