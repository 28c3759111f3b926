import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import Modal from 'dummy/components/modal';
import WhyNot from 'dummy/components/why-not';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import type FailedWritesService from 'dummy/services/failed-writes';
import { watchingForLeave } from 'dummy/utils/leaving';
import { Task } from 'dummy/utils/task';
import { disableUnless, explain } from 'ember-abilities';

export default class PostActions extends Component<{ Args: { post: Post } }> {
  @service declare api: ApiService;
  @service declare failedWrites: FailedWritesService;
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
    const { post } = this.args;
    const report = this.failedWrites.reporter(
      `“${post.title}” was not deleted.`,
    );

    return this.task.run(() =>
      watchingForLeave(this.router, async (hasLeft) => {
        await this.api.deletePost(post);
        if (!hasLeft()) this.router.replaceWith('index');
      }).catch(report),
    );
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
