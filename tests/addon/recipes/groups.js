import { get } from '@ember/object';
import { service } from '@ember/service';
import { cached } from '@glimmer/tracking';
import { CanService } from 'ember-abilities';

export default class Can extends CanService {
  @service session;

  @cached
  get roles() {
    // eslint-disable-next-line ember/no-get -- only get() tracks this path
    const groups = get(this.session, 'data.authenticated.userinfo.groups');
    return [...super.roles, ...(groups ?? [])];
  }
}
