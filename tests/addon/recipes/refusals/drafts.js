import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { modifier } from 'ember-modifier';

export default class Drafts extends Service {
  @tracked forms = [];

  get hasAny() {
    return this.forms.length > 0;
  }

  add(form) {
    if (!this.forms.includes(form)) this.forms = [...this.forms, form];
  }

  delete(form) {
    this.forms = this.forms.filter((other) => other !== form);
  }

  clear() {
    this.forms = [];
  }

  /** Counts a form as a draft from its first input until it leaves the page. */
  watch = modifier((form) => {
    form.addEventListener('input', () => this.add(form));
    return () => this.delete(form);
  });
}
