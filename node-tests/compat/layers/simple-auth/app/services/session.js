import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';
import { fetchUser } from '../utils/fetch-user';

export default class Session extends withCurrentUser(SessionService) {
  loadUser(data) {
    return fetchUser(data.user_id);
  }
}
