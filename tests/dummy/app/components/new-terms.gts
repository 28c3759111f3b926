import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import Problem from 'dummy/components/problem';
import TermsText from 'dummy/components/terms-text';
import type ApiService from 'dummy/services/api';
import { Task } from 'dummy/utils/task';
import { modifier } from 'ember-modifier';

// Only after a save, as the page must not jump while someone is typing.
const revealIf = modifier((element: Element, [isDue]: [boolean]) => {
  if (isDue) element.scrollIntoView({ block: 'nearest' });
});

/** Lets a writer accept new terms in place, as going to the terms page would lose their draft. */
export default class NewTerms extends Component<{
  Args: { hasStoppedSave: boolean; onAccept: () => void };
}> {
  @service declare api: ApiService;

  task = new Task();

  accept = (): Promise<void> =>
    this.task.run(async () => {
      const { onAccept } = this.args;
      await this.api.acceptTerms();
      onAccept();
    });

  <template>
    <section class="card" aria-label="New terms" {{revealIf @hasStoppedSave}}>
      <h2>New terms</h2>
      <TermsText />
      <p class="hint">Accept them, then save your post. Your text stays here.</p>
      <button type="button" class="button primary" {{on "click" this.accept}}>
        Accept
      </button>
      <Problem @of={{this.task}} />
    </section>
  </template>
}
