import { AbilityInspector } from 'ember-abilities/inspector';
import './nothing';

window.addon = [AbilityInspector];
