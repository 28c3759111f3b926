import Route from '@ember/routing/route';
import type RouterService from '@ember/routing/router-service';
import type Transition from '@ember/routing/transition';
import { service } from '@ember/service';
import type Session from 'dummy/services/session';
import { access } from 'ember-abilities';

@access('guest')
export default class LoginRoute extends Route {
  @service declare router: RouterService;
  @service declare session: Session;

  // Whoever came by the "Sign in" link goes back to the page that they were reading.
  beforeModel(transition: Transition): void {
    const { currentURL } = this.router;
    if (transition.from && currentURL && !this.session.attemptedTransition) {
      this.session.setRedirectTarget(currentURL);
    }
  }

  // Whoever walks away has given up on the page that sent them here.
  deactivate(): void {
    this.session.attemptedTransition = null;
    this.session.clearRedirectTarget();
  }
}
