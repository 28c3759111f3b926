import { service } from '@ember/service';
import { AuthZenService } from 'ember-abilities/remote';

export default class Policy extends AuthZenService {
  @service workspaces;

  contextFor() {
    return { workspace: this.workspaces.current.id };
  }
}
