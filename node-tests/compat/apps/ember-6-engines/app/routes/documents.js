import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class DocumentsRoute extends Route {
  @service can;

  async model() {
    const all = Array.from({ length: 120 }, (_, id) => ({ id }));
    const editable = await this.can.filterAsync('edit document', all);
    return { all, editable, refresh: () => this.can.refresh() };
  }
}
