import Route from '@ember/routing/route';
import { service } from '@ember/service';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';

export default class DeskRoute extends Route {
  @service declare api: ApiService;

  model(): Promise<Post[]> {
    return this.api.listPosts();
  }
}
