import { fn } from '@ember/helper';
import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import type FailedWritesService from 'dummy/services/failed-writes';

export default class FailedWrites extends Component {
  @service declare failedWrites: FailedWritesService;

  <template>
    {{#each this.failedWrites.mine as |write|}}
      <div class="problem banner" role="alert">
        {{write.message}}
        {{#if write.text}}
          <label class="unsaved">
            What you wrote
            <textarea readonly rows="4" value={{write.text}}></textarea>
          </label>
        {{/if}}
        <button
          type="button"
          class="button"
          {{on "click" (fn this.failedWrites.dismiss write)}}
        >Dismiss</button>
      </div>
    {{/each}}
  </template>
}
