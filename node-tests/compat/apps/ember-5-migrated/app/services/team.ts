import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';

export default class TeamService extends Service {
  @tracked member = 'ada';
}
