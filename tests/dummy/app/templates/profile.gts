import { service } from '@ember/service';
import Component from '@glimmer/component';
import PageHeading from 'dummy/components/page-heading';
import type Session from 'dummy/services/session';

export default class ProfilePage extends Component {
  @service declare session: Session;

  <template>
    <PageHeading @title="Profile" />

    <dl class="card">
      <dt>Name</dt>
      <dd>{{this.session.currentUser.name}}</dd>
      <dt>Roles</dt>
      {{#each this.session.currentUser.roles as |role|}}
        <dd>{{role}}</dd>
      {{else}}
        <dd>None</dd>
      {{/each}}
    </dl>
  </template>
}
