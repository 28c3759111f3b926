import { Ability, can, cannot, CanService, explain } from 'ember-abilities';
import './nothing';

window.addon = [Ability, CanService, can, cannot, explain];
