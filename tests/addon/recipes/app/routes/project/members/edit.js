import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { authorize } from 'ember-abilities';

@authorize('manage project', { modelFor: 'project' })
export default class EditMemberRoute extends Route {
  @service api;

  model({ member_id }) {
    return this.api.findMember(member_id);
  }
}
