import { service } from '@ember/service';
import Component from '@glimmer/component';
import type AbilitiesService from 'ember-can/services/abilities';

export default class ProjectMenu extends Component<{
  Args: { project: { lead: string } };
}> {
  @service declare abilities: AbilitiesService;

  get isReadOnly() {
    return this.abilities.cannot('archive project', this.args.project);
  }
}
