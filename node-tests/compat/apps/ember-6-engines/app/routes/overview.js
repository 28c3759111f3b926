import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class OverviewRoute extends Route {
  @service can;

  async model() {
    return {
      host: await this.can.canVisitAsync('admin'),
      engine: await this.can.canVisitAsync('lazy-own.admin'),
      posts: [{ authorId: 'ada' }, { authorId: 'bob' }, { authorId: 'cy' }],
    };
  }
}
