import * as root from 'ember-abilities';
import * as classic from 'ember-abilities/classic';
import './nothing';

window.addon = [root, classic];
