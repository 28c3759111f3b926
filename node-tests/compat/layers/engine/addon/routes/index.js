import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class IndexRoute extends Route {
  @service can;

  model() {
    return {
      own: this.can.can('change settings'),
      host: this.can.can('write post'),
    };
  }
}
