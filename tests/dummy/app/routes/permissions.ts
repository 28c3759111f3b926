import Route from '@ember/routing/route';
import { service } from '@ember/service';
import type { Overview } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { access } from 'ember-abilities';

@access('public')
export default class PermissionsRoute extends Route {
  @service declare api: ApiService;

  model(): Promise<Overview> {
    return this.api.overview();
  }
}
