import { Ability } from 'ember-abilities';
import type { Post } from '../models';

export default class PostAbility extends Ability<Post> {
  canEdit = true;
}
