import { createMongoAbility } from '@casl/ability';
import Service, { service } from '@ember/service';
import { cached } from '@glimmer/tracking';

export default class CaslService extends Service {
  @service can;

  @cached
  get rules() {
    return createMongoAbility(this.can.user?.caslRules ?? []);
  }
}
