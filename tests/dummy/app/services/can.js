import { CanService } from 'ember-abilities';

// In JavaScript, because a classic build warns of a can.ts beside the addon's can.js.
export default class Can extends CanService {
  // Roles come from /me, so one that is taken away is gone when the user is reloaded.
  grantsFrom = 'user';
}
