import { action } from '@ember/object';
import Route from '@ember/routing/route';
import { service } from '@ember/service';

export default class ApplicationRoute extends Route {
  @service can;
  @service session;

  async beforeModel(transition) {
    await this.session.setup();
    this.can.protectRoutes(transition);
  }

  @action
  error(error, transition) {
    const mustSignIn = error.status === 401 && !this.session.isAuthenticated;
    if (error.status === 403 || mustSignIn) {
      this.can.refuse(transition, error.reason);
    } else if (this.can.hasUnsavedEdit()) {
      // The error page would take the place of what was typed.
      console.error(error);
      transition.abort();
    } else {
      return true;
    }
  }
}
