import { Ability } from 'ember-abilities';

export default class PostAbility extends Ability {
  get canWrite() {
    return this.hasRole('author');
  }
}
