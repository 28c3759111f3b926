import { on } from '@ember/modifier';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import PageHeading from 'dummy/components/page-heading';
import Problem from 'dummy/components/problem';
import TermsText from 'dummy/components/terms-text';
import type ApiService from 'dummy/services/api';
import { watchingForLeave } from 'dummy/utils/leaving';
import { Task } from 'dummy/utils/task';
import { type CanService, cannot } from 'ember-abilities';

export default class TermsPage extends Component {
  @service declare api: ApiService;
  @service declare can: CanService;
  @service declare router: RouterService;

  task = new Task();

  accept = (): Promise<void> =>
    this.task.run(() =>
      watchingForLeave(this.router, async (hasLeft) => {
        await this.api.acceptTerms();
        if (hasLeft()) return;

        // There is no denial after a reload, or for someone who came here by themselves.
        const { lastDenial } = this.can;
        if (lastDenial) lastDenial.retry();
        else this.router.replaceWith('index');
      }),
    );

  <template>
    <PageHeading @title="Terms" />

    <section class="card">
      <TermsText />

      {{#if (cannot "skip terms in account")}}
        <p class="hint" data-next>
          The terms have changed. Accept them to go on
          {{~#if this.can.lastDenial.url}}
            to
            <code>{{this.can.lastDenial.url}}</code>
          {{~/if}}.
        </p>
        <button
          type="button"
          class="button primary"
          data-accept
          {{on "click" this.accept}}
        >Accept</button>
      {{else}}
        <p class="hint" data-next>You have accepted these terms.</p>
      {{/if}}
      <Problem @of={{this.task}} />
    </section>
  </template>
}
