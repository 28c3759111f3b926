import { Ability } from 'ember-can';
import can from 'ember-can/helpers/can';
import AbilitiesService from 'ember-can/services/abilities';
import { contender, injecting, Session } from '../contender';
import { start } from '../harness';

start(
  { 'ember-can': (owner) => contender(owner, injecting(Ability), can) },
  { './services/abilities': AbilitiesService, './services/session': Session },
);
