// The recipes of docs/sessions.md. `tab` is the app's network and storage.

import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { CanService, withCurrentUser } from 'ember-abilities';
import BaseAuthenticator from 'ember-simple-auth/authenticators/base';
import Configuration from 'ember-simple-auth/configuration';
import SessionService from 'ember-simple-auth/services/session';
import BaseStore from 'ember-simple-auth/session-stores/base';

const ignore = () => {};

export const usesWithCurrentUser = ({ recipe }) =>
  recipe !== 'account' && recipe !== 'current-user';

export function sessionFiles(app, tab) {
  class Authenticator extends BaseAuthenticator {
    static id = 'password';

    authenticate(person) {
      return tab.requestToken(person);
    }

    async restore(data) {
      return data;
    }
  }

  class Store extends BaseStore {
    key = 'simulation';

    async persist({ authenticated }) {
      tab.store(authenticated);
    }

    async restore() {
      return stored(tab.data);
    }

    setRedirectTarget() {}
    getRedirectTarget() {}
    clearRedirectTarget() {}
  }

  class SimpleAuth extends SessionService {
    @service router;

    createConfiguration() {
      return Configuration.load({ useResolver: false, rootURL: '/' });
    }

    createSessionStore(owner) {
      return new Store(owner);
    }

    createAuthenticators(owner) {
      return [(this.authenticator = new Authenticator(owner))];
    }

    handleAuthentication(home) {
      if (!app.stays || this.router.isActive('login'))
        super.handleAuthentication(home);
    }

    handleInvalidation(url) {
      if (!app.stays && app.recipe !== 'oidc') tab.replacePage(url);
    }

    signIn(person) {
      return this.authenticate('password', person);
    }

    signOut() {
      return this.invalidate();
    }

    renew(data) {
      this.authenticator.trigger('sessionDataUpdated', data);
    }

    hearOtherTab(data) {
      this.store.trigger('sessionDataUpdated', stored(data));
    }
  }

  class TokenSession extends withCurrentUser(SimpleAuth) {
    loadUser(data) {
      return tab.requestUser(data);
    }

    async handleUserError(error) {
      if (app.recipe === 'oauth2' && error.status === 401)
        await this.invalidate();
    }
  }

  class AsyncSimpleAuth extends SimpleAuth {
    async requireAuthentication(...args) {
      await Promise.resolve();
      return super.requireAuthentication(...args);
    }
  }

  class OidcSession extends withCurrentUser(AsyncSimpleAuth) {
    async loadUser({ userinfo }) {
      await tab.spend();
      return { id: userinfo.sub };
    }
  }

  /** Holds the user, for the apps that load their own. */
  class UserService extends Service {
    @tracked user = null;
    loaded = Promise.resolve();
    #sent = 0;
    #shown = 0;

    forget() {
      this.user = null;
      this.loaded = Promise.resolve();
      this.#shown = ++this.#sent;
    }

    load() {
      this.forget();
      if (tab.data) this.loaded = this.#fetch();
      return this.loaded.catch(ignore);
    }

    reloadUser() {
      return this.#fetch().catch(ignore);
    }

    async #fetch() {
      const turn = ++this.#sent;
      try {
        const user = await tab.requestUser(tab.data);
        if (turn < this.#shown) return;
        this.#shown = turn;
        this.user = user;
        this.loaded = Promise.resolve();
        if (!user) await this.giveUp();
      } catch (error) {
        if (turn > this.#shown && !this.user) await this.giveUp(error);
      }
    }
  }

  /** As in ember-simple-auth's guide, a user who does not load is signed out. */
  class CurrentUser extends UserService {
    @service session;

    giveUp() {
      return this.session.invalidate();
    }
  }

  class GuideSession extends SimpleAuth {
    @service currentUser;

    async setup() {
      await super.setup();
      await this.currentUser.load();
    }

    async handleAuthentication(home) {
      await this.currentUser.load();
      if (this.isAuthenticated) super.handleAuthentication(home);
    }

    handleInvalidation(url) {
      this.currentUser.forget();
      super.handleInvalidation(url);
    }

    reloadUser() {
      return this.currentUser.reloadUser();
    }
  }

  /** All that an app with no session service has. */
  class Account extends UserService {
    setup() {
      this.load();
    }

    giveUp(error) {
      if (error) throw error;
    }

    async signIn(person) {
      this.hearOtherTab(await tab.requestToken(person));
    }

    async signOut() {
      this.hearOtherTab(undefined);
    }

    hearOtherTab(data) {
      tab.store(data);
      this.load();
    }
  }

  class Can extends CanService {
    forbiddenRoute = app.denial === 'forbiddenRoute' ? 'forbidden' : undefined;
    grantsFrom = app.roles === 'claims' ? 'claims' : 'user';
  }

  class AccountCan extends Can {
    @service account;

    get user() {
      return this.account.user;
    }

    ready() {
      return this.account.loaded;
    }
  }

  class GuideCan extends Can {
    @service currentUser;
    @service session;

    get user() {
      return this.session.isAuthenticated ? this.currentUser.user : null;
    }

    async ready() {
      await this.currentUser.loaded;
    }
  }

  return {
    oauth2: { 'services/can': Can, 'services/session': TokenSession },
    jwt: { 'services/can': Can, 'services/session': TokenSession },
    oidc: { 'services/can': Can, 'services/session': OidcSession },
    account: { 'services/can': AccountCan, 'services/account': Account },
    'current-user': {
      'services/can': GuideCan,
      'services/current-user': CurrentUser,
      'services/session': GuideSession,
    },
  }[app.recipe];
}

function stored(data) {
  return {
    authenticated: data
      ? { ...structuredClone(data), authenticator: 'password' }
      : {},
  };
}
