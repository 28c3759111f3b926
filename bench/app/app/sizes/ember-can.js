import { Ability } from 'ember-can';
import can from 'ember-can/helpers/can';
import cannot from 'ember-can/helpers/cannot';
import AbilitiesService from 'ember-can/services/abilities';
import './nothing';

window.addon = [Ability, AbilitiesService, can, cannot];
