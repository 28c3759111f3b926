import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class Refusal extends Component {
  @service api;
  @service can;
  @service intl;

  get why() {
    const { reason = 'forbidden', details } = this.can.lastDenial ?? {};
    return this.intl.t(reason, details);
  }

  ask = () => {
    const { string, url } = this.can.lastDenial;
    this.api.requestAccess({ string, url });
  };

  <template>
    <p>{{this.why}}</p>
    {{#if this.can.lastDenial}}
      <code>{{this.can.lastDenial.url}}</code>
      <button type="button" {{on "click" this.ask}}>Ask for access</button>
    {{/if}}
  </template>
}
