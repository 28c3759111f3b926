import { CanService } from 'ember-abilities';

export default class Can extends CanService {
  forbiddenRoute = 'forbidden';
}
