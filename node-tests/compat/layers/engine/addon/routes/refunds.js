import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class RefundsRoute extends Route {
  @service can;

  async beforeModel(transition) {
    await this.can.guard(transition, 'change settings');
  }
}
