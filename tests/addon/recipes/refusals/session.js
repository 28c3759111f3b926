import { service } from '@ember/service';
import { UserSession } from 'dummy/tests/helpers/session';

export default class Session extends UserSession {
  @service drafts;

  // ember-simple-auth would reload the browser's page.
  handleInvalidation(url) {
    if (!this.drafts.hasAny) super.handleInvalidation(url);
  }

  // ember-simple-auth would go to another route.
  handleAuthentication(home) {
    if (!this.drafts.hasAny) super.handleAuthentication(home);
  }
}
