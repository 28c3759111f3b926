import Route from '@ember/routing/route';
import { service } from '@ember/service';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { access } from 'ember-abilities';

@access('public')
export default class IndexRoute extends Route {
  @service declare api: ApiService;

  model(): Promise<Post[]> {
    return this.api.listPosts();
  }
}
