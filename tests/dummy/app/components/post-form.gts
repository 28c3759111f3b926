import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import NewTerms from 'dummy/components/new-terms';
import Problem from 'dummy/components/problem';
import type { Post, PostFields } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { withDestination } from 'dummy/utils/destination';
import { ApiError, isUnauthorized } from 'dummy/utils/request';
import { Task } from 'dummy/utils/task';
import { type CanService, cannot } from 'ember-abilities';

interface Signature {
  Args: { post?: Post; title?: string };
}

const FIELDS: (keyof PostFields)[] = ['title', 'body', 'isPrivate', 'isPinned'];

/** The message is read after signing in again, when "Sign in first" would be wrong. */
function reword(error: unknown): never {
  if (!isUnauthorized(error)) throw error;
  throw new ApiError(401, 'Your sign-in had expired. Save the post again.');
}

export default class PostForm extends Component<Signature> {
  @service declare api: ApiService;
  @service declare can: CanService;
  @service declare router: RouterService;

  task = new Task();

  save = (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const changes = this.changesIn(event.target as HTMLFormElement);

    return this.task.run(async () => {
      const saving = this.api.savePost(this.args.post, changes).catch(reword);
      const { result, destination } = await withDestination(
        this.router,
        saving,
      );
      if (!destination) this.router.transitionTo('posts.show', result.id);
    });
  };

  clearProblem = (): void => void (this.task.problem = undefined);

  /** Sending a field that was not changed would undo someone else's change to it. */
  private changesIn(form: HTMLFormElement): Partial<PostFields> {
    const { post } = this.args;
    const data = new FormData(form);
    const values: PostFields = {
      title: String(data.get('title')),
      body: String(data.get('body')),
      isPrivate: data.has('isPrivate'),
      isPinned: data.has('isPinned'),
    };
    // Text is sent even if the rule now says no. Left out, it could be lost in a save that succeeds.
    const mayPin = this.can.can('write post', post, { field: 'isPinned' });

    return Object.fromEntries(
      FIELDS.filter((field) => mayPin || field !== 'isPinned')
        .filter((field) => values[field] !== post?.[field])
        .map((field) => [field, values[field]]),
    );
  }

  <template>
    <form class="card" {{on "submit" this.save}}>
      <label>
        Title
        <input
          name="title"
          required
          maxlength="120"
          readonly={{this.task.isRunning}}
          value={{@title}}
        />
      </label>
      <label>
        Text
        <textarea
          name="body"
          required
          maxlength="5000"
          rows="6"
          readonly={{this.task.isRunning}}
          value={{@post.body}}
        ></textarea>
      </label>
      <label class="check">
        <input type="checkbox" name="isPrivate" checked={{@post.isPrivate}} />
        Private: for signed-in readers only
      </label>
      {{#let (cannot "write post" @post field="isPinned") as |cannotPin|}}
        <label class="check">
          <input
            type="checkbox"
            name="isPinned"
            checked={{@post.isPinned}}
            disabled={{cannotPin}}
          />
          Pinned to the top
          {{#if cannotPin}}
            <span class="hint">Only an admin can pin a post.</span>
          {{/if}}
        </label>
      {{/let}}

      <Problem @of={{this.task}} />
      <button type="submit" class="button primary">Save</button>
    </form>

    {{#if (cannot "skip terms in account")}}
      <NewTerms
        @hasStoppedSave={{if this.task.problem true false}}
        @onAccept={{this.clearProblem}}
      />
    {{/if}}
  </template>
}
