import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { authorize } from 'ember-abilities';

@authorize('edit document', { on: 'model' })
export default class DocumentRoute extends Route {
  @service can;

  model({ id }) {
    return { id, refresh: () => this.can.refresh() };
  }
}
