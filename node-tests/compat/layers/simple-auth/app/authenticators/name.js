import BaseAuthenticator from 'ember-simple-auth/authenticators/base';

/** Takes the user's word for who they are. */
export default class NameAuthenticator extends BaseAuthenticator {
  static id = 'name';

  async authenticate(name) {
    return { user_id: name };
  }

  async restore(data) {
    return data;
  }
}
