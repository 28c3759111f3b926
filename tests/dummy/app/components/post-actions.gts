import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import GuardedButton from 'dummy/components/guarded-button';
import Problem from 'dummy/components/problem';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { Task } from 'dummy/utils/task';
import { explain } from 'ember-abilities';

export default class PostActions extends Component<{ Args: { post: Post } }> {
  @service declare api: ApiService;
  @service declare router: RouterService;

  task = new Task();

  edit = (): void => {
    this.router.transitionTo('posts.edit', this.args.post.id);
  };

  delete = (): Promise<void> =>
    this.task.run(async () => {
      await this.api.deletePost(this.args.post);
      this.router.replaceWith('index');
    });

  <template>
    <section class="card actions" aria-label="Actions">
      <GuardedButton
        @decision={{explain "edit post" @post}}
        @onClick={{this.edit}}
        data-action="edit"
      >Edit</GuardedButton>
      <GuardedButton
        @decision={{explain "delete post" @post}}
        @onClick={{this.delete}}
        data-action="delete"
      >Delete</GuardedButton>
      <Problem @of={{this.task}} />
    </section>
  </template>
}
