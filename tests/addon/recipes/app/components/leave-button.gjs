import { on } from '@ember/modifier';
import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class LeaveButton extends Component {
  @service api;
  @service router;
  @service session;

  leave = async () => {
    await this.api.leaveProject(this.args.project);
    await this.session.reloadUser();
    this.router.transitionTo('dashboard');
  };

  <template>
    <button type="button" {{on "click" this.leave}}>Leave</button>
  </template>
}
