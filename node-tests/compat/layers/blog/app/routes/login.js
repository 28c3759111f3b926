import Route from '@ember/routing/route';
import { access } from 'ember-abilities';

@access('guest')
export default class LoginRoute extends Route {
  model() {
    // Set by compat/checks/open-page.mjs.
    return globalThis.loginDelay;
  }
}
