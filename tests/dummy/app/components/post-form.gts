import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import NewTerms from 'dummy/components/new-terms';
import Problem from 'dummy/components/problem';
import WhyNot from 'dummy/components/why-not';
import type { Post, PostFields } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import type FailedWritesService from 'dummy/services/failed-writes';
import { watchingForLeave } from 'dummy/utils/leaving';
import { ApiError, isUnauthorized } from 'dummy/utils/request';
import { Task } from 'dummy/utils/task';
import {
  type CanService,
  cannot,
  disableUnless,
  explain,
} from 'ember-abilities';

interface Signature {
  Args: { post?: Post; title?: string };
}

const FIELDS: (keyof PostFields)[] = ['title', 'body', 'isPrivate', 'isPinned'];

/** The message is read after signing in again, when "Sign in first" would be wrong. */
function reworded(error: unknown): unknown {
  return isUnauthorized(error)
    ? new ApiError(401, 'Your sign-in had expired. Save the post again.')
    : error;
}

function valuesIn(form: HTMLFormElement): PostFields {
  const data = new FormData(form);
  return {
    title: String(data.get('title')),
    body: String(data.get('body')),
    isPrivate: data.has('isPrivate'),
    isPinned: data.has('isPinned'),
  };
}

export default class PostForm extends Component<Signature> {
  @service declare api: ApiService;
  @service declare can: CanService;
  @service declare failedWrites: FailedWritesService;
  @service declare router: RouterService;

  task = new Task();

  save = (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const values = valuesIn(event.target as HTMLFormElement);
    const report = this.failedWrites.reporter(
      `“${values.title}” was not saved.`,
      values.body,
    );

    return this.task.run(() =>
      watchingForLeave(this.router, async (hasLeft) => {
        try {
          const changes = this.changesIn(values);
          const { id } = await this.api.savePost(this.args.post, changes);
          if (!hasLeft()) this.router.transitionTo('posts.show', id);
        } catch (error) {
          if (hasLeft()) report(reworded(error));
          else throw reworded(error);
        }
      }),
    );
  };

  clearProblem = (): void => void (this.task.problem = undefined);

  /** Sending a field that was not changed would undo someone else's change to it. */
  private changesIn(values: PostFields): Partial<PostFields> {
    const { post } = this.args;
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
      {{#let (if @post "edit post" "write post") as |check|}}
        <div class="row">
          <button
            type="submit"
            class="button primary"
            {{disableUnless check @post}}
          >
            {{if this.task.isRunning "Saving…" "Save"}}
          </button>
          <WhyNot @decision={{explain check @post}} />
        </div>
      {{/let}}
    </form>

    {{#if (cannot "skip terms in account")}}
      <NewTerms
        @hasStoppedSave={{if this.task.problem true false}}
        @onAccept={{this.clearProblem}}
      />
    {{/if}}
  </template>
}
