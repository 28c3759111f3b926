import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ErrorRoute extends Route {
  @service fastboot;

  setupController(controller, error) {
    super.setupController(controller, error);
    if (this.fastboot.isFastBoot) {
      this.fastboot.response.statusCode = error.status ?? 500;
    }
  }
}
