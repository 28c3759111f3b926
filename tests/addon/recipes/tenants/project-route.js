import Route from '@ember/routing/route';
import { authorize } from 'ember-abilities';

@authorize('read project', { on: 'model' })
export default class ProjectRoute extends Route {
  // The URL is /:org_id/projects/:project_id.
  async model({ org_id, project_id }) {
    const response = await globalThis.fetch(
      `/api/${org_id}/projects/${project_id}`,
      { signal: AbortSignal.timeout(10_000) },
    );
    if (!response.ok) throw response;
    return response.json();
  }
}
