import { service } from '@ember/service';
import Component from '@glimmer/component';
import type { CanService } from 'ember-abilities';

/** Says what was refused, and who can help. */
export default class Denial extends Component {
  @service declare can: CanService;

  get contact(): string | undefined {
    const details = this.can.lastDenial?.details as
      { contact?: string } | undefined;
    return details?.contact;
  }

  <template>
    {{#let this.can.lastDenial as |denial|}}
      {{#if denial}}
        <dl class="card denial" data-denial>
          <dt>Page</dt>
          <dd><code>{{denial.url}}</code></dd>
          {{! A refusal by the server names no rule. }}
          {{#if denial.string}}
            <dt>Needs</dt>
            <dd><code>{{denial.string}}</code></dd>
          {{/if}}
          {{#if this.contact}}
            <dt>Ask</dt>
            <dd>{{this.contact}}</dd>
          {{/if}}
        </dl>
      {{/if}}
    {{/let}}
  </template>
}
