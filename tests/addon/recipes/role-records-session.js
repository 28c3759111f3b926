import { service } from '@ember/service';
import { findRecord } from '@warp-drive/legacy/compat/builders';
import { RoutelessSession } from 'dummy/tests/helpers/session';

export default class Session extends RoutelessSession {
  @service store;

  async loadUser({ user_id }) {
    const request = findRecord('user', String(user_id));
    const { content: user } = await this.store.request(request);
    await user.roles;
    return user;
  }
}
