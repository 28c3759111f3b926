import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';

declare module 'ember-abilities' {
  interface CurrentUser {
    name: string;
    isSuspended: boolean;
  }
}

export default class Session extends withCurrentUser(SessionService) {}
