import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';
import type Session from 'dummy/services/session';
import { messageOf } from 'dummy/utils/request';

export default class UserError extends Component {
  @service declare session: Session;

  reload = (): void => void this.session.reloadUser();

  <template>
    {{#if this.session.userError}}
      <div class="problem banner" role="alert">
        Your account could not be loaded.
        {{messageOf this.session.userError}}
        <button type="button" class="button" {{on "click" this.reload}}>
          Load it again
        </button>
      </div>
    {{/if}}
  </template>
}
