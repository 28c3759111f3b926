import { CanService } from 'ember-abilities';
import { grantsOf } from '../utils/grants-of.js';

export default class Can extends CanService {
  grantsOf(user, kind, place) {
    return grantsOf(user, kind, place);
  }
}
