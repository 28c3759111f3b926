import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ApplicationRoute extends Route {
  @service can;
  @service session;

  async beforeModel(transition) {
    await this.session.setup();
    this.can.protectRoutes(transition);
  }
}
