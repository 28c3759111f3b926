import { service } from '@ember/service';
import Component from '@glimmer/component';
import type { CanService } from 'ember-abilities';

/** Tells someone whom the guard of /accounts has sent here why they did not get there. */
export default class RedirectNotice extends Component {
  @service declare can: CanService;

  get denial(): CanService['lastDenial'] {
    const { lastDenial } = this.can;
    const isRefused =
      lastDenial?.string === 'manage accounts' &&
      this.can.cannot('manage accounts');
    return isRefused ? lastDenial : null;
  }

  <template>
    {{#if this.denial}}
      <p class="problem" role="alert">
        You may not open
        <code>{{this.denial.url}}</code>.
        {{this.denial.reason}}
      </p>
    {{/if}}
  </template>
}
