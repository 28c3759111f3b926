import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { authorize } from 'ember-abilities';

@authorize('view project', { on: 'model', live: false })
export default class ProjectRoute extends Route {
  @service api;

  model({ project_id }) {
    return this.api.findProject(project_id);
  }
}
