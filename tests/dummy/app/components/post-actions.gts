import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import Modal from 'dummy/components/modal';
import Problem from 'dummy/components/problem';
import WhyNot from 'dummy/components/why-not';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { withDestination } from 'dummy/utils/destination';
import { Task } from 'dummy/utils/task';
import { disableUnless, explain } from 'ember-abilities';

export default class PostActions extends Component<{ Args: { post: Post } }> {
  @service declare api: ApiService;
  @service declare router: RouterService;

  /** The post that the dialog is about. Back may put another on the page while it is open. */
  @tracked toDelete?: Post;

  task = new Task();

  get isAsking(): boolean {
    return this.toDelete === this.args.post;
  }

  edit = (): void => {
    this.router.transitionTo('posts.edit', this.args.post.id);
  };

  ask = (): void => void (this.toDelete = this.args.post);

  stopAsking = (): void => void (this.toDelete = undefined);

  delete = (): Promise<void> => {
    this.stopAsking();
    return this.task.run(async () => {
      const deleting = this.api.deletePost(this.args.post);
      const { destination } = await withDestination(this.router, deleting);
      if (!destination) this.router.replaceWith('index');
    });
  };

  <template>
    <section class="card actions" aria-label="Actions">
      <div class="row">
        <button
          type="button"
          class="button"
          data-action="edit"
          {{on "click" this.edit}}
          {{disableUnless "edit post" @post}}
        >Edit</button>
        <WhyNot @decision={{explain "edit post" @post}} />
      </div>
      <div class="row">
        <button
          type="button"
          class="button"
          data-action="delete"
          {{on "click" this.ask}}
          {{disableUnless "delete post" @post}}
        >Delete</button>
        <WhyNot @decision={{explain "delete post" @post}} />
      </div>
      <Problem @of={{this.task}} />
    </section>

    <Modal
      @title="Delete this post?"
      @isOpen={{this.isAsking}}
      @onCancel={{this.stopAsking}}
    >
      <p>“{{@post.title}}” will be gone for good.</p>
      <div class="row">
        <button type="button" class="button" {{on "click" this.stopAsking}}>
          Cancel
        </button>
        <button
          type="button"
          class="button primary"
          data-confirm
          {{on "click" this.delete}}
        >Delete post</button>
      </div>
    </Modal>
  </template>
}
