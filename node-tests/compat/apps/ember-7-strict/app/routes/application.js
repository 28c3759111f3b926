import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ApplicationRoute extends Route {
  @service can;

  async beforeModel(transition) {
    this.can.protectRoutes(transition);
  }
}
