import Route from '@ember/routing/route';
import { service } from '@ember/service';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { authorize } from 'ember-abilities';

@authorize('read post', { on: 'model' })
export default class ShowPostRoute extends Route {
  @service declare api: ApiService;

  model({ post_id }: { post_id: string }): Promise<Post> {
    return this.api.findPost(post_id);
  }
}
