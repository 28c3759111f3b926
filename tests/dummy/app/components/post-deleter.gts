import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import Problem from 'dummy/components/problem';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { withDestination } from 'dummy/utils/destination';
import { Task } from 'dummy/utils/task';

/** Deletes a post from the list, where a slip is easy, so it wants a word typed first. */
export default class PostDeleter extends Component<{ Args: { post: Post } }> {
  @service declare api: ApiService;
  @service declare router: RouterService;

  task = new Task();

  delete = (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    return this.task.run(async () => {
      const deleting = this.api.deletePost(this.args.post);
      const { destination } = await withDestination(this.router, deleting);
      const isOnList =
        this.router.isActive('index') && (destination ?? 'index') === 'index';
      if (isOnList) this.router.refresh('index');
    });
  };

  <template>
    <details class="deleter">
      <summary aria-label="Delete {{@post.title}}">Delete</summary>
      <form {{on "submit" this.delete}}>
        <label>
          Type “delete” and press Enter
          <input required pattern="delete" autocomplete="off" />
        </label>
        <Problem @of={{this.task}} />
      </form>
    </details>
  </template>
}
