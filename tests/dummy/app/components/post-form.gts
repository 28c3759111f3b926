import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import Problem from 'dummy/components/problem';
import type { Post, PostFields } from 'dummy/records';
import type ApiService from 'dummy/services/api';
import { Task } from 'dummy/utils/task';
import { type CanService, explain } from 'ember-abilities';

interface Signature {
  Args: { post?: Post; title?: string };
}

const FIELDS: (keyof PostFields)[] = ['title', 'body', 'isPrivate', 'isPinned'];

export default class PostForm extends Component<Signature> {
  @service declare api: ApiService;
  @service declare can: CanService;
  @service declare router: RouterService;

  task = new Task();

  save = (event: SubmitEvent): Promise<void> => {
    event.preventDefault();
    const { post } = this.args;
    const form = new FormData(event.target as HTMLFormElement);
    const values: PostFields = {
      title: String(form.get('title')),
      body: String(form.get('body')),
      isPrivate: form.has('isPrivate'),
      isPinned: form.has('isPinned'),
    };
    const fields = this.can
      .permittedFields('change field of post', post, FIELDS)
      .map((field) => [field, values[field]]);

    return this.task.run(async () => {
      const { id } = await this.api.savePost(post, Object.fromEntries(fields));
      this.router.transitionTo('posts.show', id);
    });
  };

  <template>
    <form class="card" {{on "submit" this.save}}>
      <label>
        Title
        <input name="title" required maxlength="120" value={{@title}} />
      </label>
      <label>
        Text
        <textarea
          name="body"
          required
          maxlength="5000"
          rows="6"
          value={{@post.body}}
        ></textarea>
      </label>
      <label class="check">
        <input type="checkbox" name="isPrivate" checked={{@post.isPrivate}} />
        Private: for signed-in readers only
      </label>
      {{#let (explain "change field of post" @post field="isPinned") as |pin|}}
        <label class="check">
          <input
            type="checkbox"
            name="isPinned"
            checked={{@post.isPinned}}
            disabled={{if pin.allowed false true}}
          />
          Pinned to the top
          <span class="hint">{{pin.reason}}</span>
        </label>
      {{/let}}

      <Problem @of={{this.task}} />
      <button type="submit" class="button primary">Save</button>
    </form>
  </template>
}
