// Compiled by each version of TypeScript that the app installs.

import { Ability, authorize, CanService, Decision } from 'ember-abilities';
import { Ability as Classic } from 'ember-abilities/classic';
import CanHelper from 'ember-abilities/classic/helpers/can';
import 'ember-abilities/computed';
import 'ember-abilities/inspector';
import 'ember-abilities/remote';
import AbilitiesService from 'ember-abilities/services/abilities';
import 'ember-abilities/template-registry';
// eslint-disable-next-line ember/no-test-support-import -- this file is only compiled
import 'ember-abilities/test-support';

class PostAbility extends Ability<{ isLocked: boolean }> {
  get canEdit(): boolean {
    return !this.model.isLocked;
  }
}

declare module 'ember-abilities' {
  interface AbilityRegistry {
    post: PostAbility;
  }
}

export class OldAbility extends Classic {}
export class OldHelper extends CanHelper {}
export const guard = authorize('edit post');

export function ask(can: CanService, abilities: AbilitiesService): Decision {
  abilities.can('edit post', { isLocked: true });
  return can.explain('edit post');
}
