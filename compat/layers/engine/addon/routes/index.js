import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { access } from 'ember-abilities';

@access('public')
export default class IndexRoute extends Route {
  @service can;

  model() {
    return {
      own: this.can.can('change settings'),
      host: this.can.can('write post'),
    };
  }
}
