import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import type { Post } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import type FailedWritesService from 'dummy/services/failed-writes';
import { Task } from 'dummy/utils/task';

/** Deletes a post from the list, where a slip is easy, so it wants a word typed first. */
export default class PostDeleter extends Component<{ Args: { post: Post } }> {
  @service declare api: ApiService;
  @service declare failedWrites: FailedWritesService;

  task = new Task();

  delete = (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const { post } = this.args;
    // A refusal may take this form away, so it is reported above the list.
    const report = this.failedWrites.reporter(
      `“${post.title}” was not deleted.`,
    );
    return this.task.run(() => this.api.deletePost(post).catch(report));
  };

  <template>
    <details class="deleter">
      <summary aria-label="Delete {{@post.title}}">Delete</summary>
      <form {{on "submit" this.delete}}>
        <label>
          Type “delete” and press Enter
          <input required pattern="delete" autocomplete="off" />
        </label>
      </form>
    </details>
  </template>
}
