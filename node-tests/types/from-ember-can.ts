// Code that compiles against ember-can 5 to 8, with its imports as the migration leaves them.

import { service } from '@ember/service';
import { Ability } from 'ember-abilities/classic';
import CanHelper from 'ember-abilities/classic/helpers/can';
import AbilitiesService from 'ember-abilities/services/abilities';

type Properties = Record<string, unknown>;

class NoteAbility extends Ability {
  declare model: { isOpen: boolean };

  get canRead(): boolean {
    return this.model.isOpen;
  }
}

export class OwnService extends AbilitiesService {
  asked: string[] = [];

  override can(string: string, model?: unknown, more?: Properties): boolean {
    this.asked.push(string);
    return super.can(string, model, more);
  }

  override abilityFor(
    name: string,
    model?: unknown,
    more?: Properties,
  ): Ability {
    return super.abilityFor(name, model, more);
  }
}

export class OwnHelper extends CanHelper {
  @service declare abilities: AbilitiesService;
}

export function use(abilities: AbilitiesService, helper: CanHelper): unknown[] {
  const ability: Ability = abilities.abilityFor('note');
  const injected: AbilitiesService = helper.abilities;
  return [
    ability,
    injected,
    CanHelper.extend({}),
    (abilities.abilityFor('note') as NoteAbility).canRead,
    abilities.abilityFor('note').getAbility('read'),
  ];
}

declare module '@ember/service' {
  interface Registry {
    abilities: OwnService;
  }
}
