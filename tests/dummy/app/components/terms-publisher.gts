import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import { tracked } from '@glimmer/tracking';
import Problem from 'dummy/components/problem';
import type ApiService from 'dummy/services/api';
import { Task } from 'dummy/utils/task';

export default class TermsPublisher extends Component {
  @service declare api: ApiService;

  @tracked isPublished = false;

  task = new Task();

  publish = (): Promise<void> =>
    this.task.run(async () => {
      await this.api.publishTerms();
      this.isPublished = true;
    });

  <template>
    <p>
      <button
        type="button"
        class="button"
        data-publish
        {{on "click" this.publish}}
      >Publish new terms</button>
      <span class="hint" role="status">
        {{if this.isPublished "Everyone else now has to accept them."}}
      </span>
    </p>
    <Problem @of={{this.task}} />
  </template>
}
