import type Owner from '@ember/owner';
import type RouterService from '@ember/routing/router-service';
import { service } from '@ember/service';
import PasswordAuthenticator from 'dummy/authenticators/password';
import config from 'dummy/config/environment';
import type { Account } from 'dummy/records';
import { isUnauthorized, request } from 'dummy/utils/request';
import { withCurrentUser } from 'ember-abilities';
import SessionService from 'ember-simple-auth/services/session';
import type Store from 'ember-simple-auth/session-stores/base';
import EphemeralStore from 'ember-simple-auth/session-stores/ephemeral';
import LocalStorageStore from 'ember-simple-auth/session-stores/local-storage';

export default class Session extends withCurrentUser(SessionService) {
  @service declare router: RouterService;

  loadUser(data: { access_token: string }): Promise<Account> {
    return request('/me', { token: data.access_token });
  }

  async handleUserError(error: unknown): Promise<void> {
    if (isUnauthorized(error)) await this.expire();
  }

  // Signing in leaves only the login page; any other page stays.
  handleAuthentication(home: string): void {
    if (this.router.isActive('login')) super.handleAuthentication(home);
  }

  // Signing out needs no page reload: ember-abilities leaves a route that is lost.
  handleInvalidation(): void {}

  // Only because this app has no store: its records go with their routes, which are loaded anew.
  handleUserChange(): void {}

  createAuthenticators(owner: Owner): PasswordAuthenticator[] {
    return [new PasswordAuthenticator(owner)];
  }

  createSessionStore(owner: Owner): Store {
    return config.environment === 'test'
      ? new EphemeralStore(owner)
      : new LocalStorageStore(owner);
  }
}

declare module 'ember-abilities' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Merges into the addon's.
  interface CurrentUser extends Account {}
}
