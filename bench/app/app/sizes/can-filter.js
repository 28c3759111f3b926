import { canFilter } from 'ember-abilities';
import './basics';

window.addon.push(canFilter);
