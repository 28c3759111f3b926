import { service } from '@ember/service';
import { Ability } from 'ember-can';
import type TeamService from '../services/team';

export default class ProjectAbility extends Ability {
  @service declare team: TeamService;

  declare model: { lead: string };
  declare isLocked?: boolean;

  get canArchive() {
    return !this.isLocked && this.model.lead === this.team.member;
  }
}
