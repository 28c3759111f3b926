import { array } from '@ember/helper';
import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';

export default class NoteForm extends Component {
  @service api;

  @tracked problem;

  save = async (event) => {
    event.preventDefault();
    const form = event.target;
    const text = form.elements.text.value;
    try {
      await this.api.patch(`/notes/${this.args.note.id}`, { text });
      this.problem = undefined;
      // A reset marks the form as saved, so skip it if more was typed meanwhile.
      form.elements.text.defaultValue = text;
      if (form.elements.text.value === text) form.reset();
    } catch (error) {
      this.problem = error.reason ?? 'The note was not saved.';
    }
  };

  <template>
    {{! Another note gets a new form. }}
    {{#each (array @note) key="id" as |note|}}
      <form {{on "submit" this.save}}>
        <label>Text <input name="text" defaultValue={{note.text}} /></label>
        <p role="alert">{{this.problem}}</p>
        <button type="submit">Save</button>
      </form>
    {{/each}}
  </template>
}
