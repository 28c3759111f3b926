import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class EditRoute extends Route {
  @service can;

  model({ post_id }) {
    return { id: post_id, authorId: 'admin' };
  }

  async afterModel(post, transition) {
    await this.can.guard(transition, 'edit post', {
      model: post,
      redirectTo: `/posts/${post.id}`,
    });
  }
}
