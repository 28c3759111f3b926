import Route from '@ember/routing/route';
import { service } from '@ember/service';
import type ApiService from 'dummy/services/api';
import type { Overview } from 'dummy/records';
import { authorize } from 'ember-abilities';

@authorize('manage accounts', { redirectTo: 'permissions' })
export default class AccountsRoute extends Route {
  @service declare api: ApiService;

  model(): Promise<Overview> {
    return this.api.overview();
  }
}
