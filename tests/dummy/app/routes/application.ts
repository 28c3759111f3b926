import { action } from '@ember/object';
import Route from '@ember/routing/route';
import type Transition from '@ember/routing/transition';
import { service } from '@ember/service';
import type FailureService from 'dummy/services/failure';
import type Session from 'dummy/services/session';
import { isForbidden, isUnauthorized, messageOf } from 'dummy/utils/request';
import type { CanService } from 'ember-abilities';

export default class ApplicationRoute extends Route {
  @service declare can: CanService;
  @service declare failure: FailureService;
  @service declare session: Session;

  async beforeModel(transition: Transition): Promise<void> {
    await this.session.setup();
    this.can.protectRoutes(transition, 'skip terms in account', {
      redirectTo: 'terms',
    });
  }

  // Only the first load shows the loading page. Later, the old page stays until the next is ready.
  @action
  loading(transition: Transition): boolean {
    return !transition.from;
  }

  @action
  error(error: unknown, transition: Transition): boolean {
    this.failure.transition = transition;

    // The API can refuse before a guard has a model to check, as with a private post.
    const mustSignIn = isUnauthorized(error) && !this.session.isAuthenticated;
    if (mustSignIn || isForbidden(error)) {
      this.can.refuse(transition, messageOf(error));
      return false;
    }
    return true;
  }
}
