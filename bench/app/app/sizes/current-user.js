import { withCurrentUser } from 'ember-abilities';
import './basics';

window.addon.push(withCurrentUser);
