import { Ability } from 'ember-can';

export default class PostAbility extends Ability {
  canRead = true;
}
