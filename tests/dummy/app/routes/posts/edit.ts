import Route from '@ember/routing/route';
import { service } from '@ember/service';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { access, authorize } from 'ember-abilities';

@access('authenticated')
@authorize('edit post', { on: 'model' })
export default class EditPostRoute extends Route {
  @service declare api: ApiService;

  model({ post_id }: { post_id: string }): Promise<Post> {
    return this.api.findPost(post_id);
  }
}
