// The recipes of docs/sessions.md. `tab` is the app's network and storage.

import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { CanService, withCurrentUser } from 'ember-abilities';
import OidcConfig from 'ember-simple-auth-oidc/services/esa-oidc-config';
import OidcSessionService from 'ember-simple-auth-oidc/services/session';
import Configuration from 'ember-simple-auth/configuration';
import SessionService from 'ember-simple-auth/services/session';
import BaseStore from 'ember-simple-auth/session-stores/base';
import { userKeyIn } from '../server';
import { kitFor } from './authenticators';

const ignore = () => {};

export const usesWithCurrentUser = ({ recipe }) =>
  recipe !== 'account' && recipe !== 'current-user';

export function sessionFiles(app, tab) {
  const { Authenticator, credentialsOf, refresh } = kitFor(app);
  const stored = (data) => ({
    authenticated: data
      ? { ...structuredClone(data), authenticator: Authenticator.id }
      : {},
  });

  const loginRoute = app.nested ? 'auth.login' : 'login';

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

  class SimpleAuth extends (app.recipe === 'oidc'
    ? OidcSessionService
    : SessionService) {
    @service router;

    createConfiguration() {
      return Configuration.load({
        useResolver: false,
        rootURL: '/',
        routeAfterAuthentication: '/',
      });
    }

    createSessionStore(owner) {
      return new Store(owner);
    }

    createAuthenticators(owner) {
      return [(this.authenticator = new Authenticator(owner))];
    }

    handleAuthentication(home) {
      if (!app.stays || this.router.isActive(loginRoute))
        super.handleAuthentication(home);
    }

    handleInvalidation(url) {
      if (!app.stays && app.recipe !== 'oidc') tab.replacePage(url);
    }

    signIn(person) {
      return this.authenticate(Authenticator.id, ...credentialsOf(person));
    }

    signOut() {
      return this.invalidate();
    }

    renew(data) {
      tab.refreshes.push(data);
      refresh(this);
    }

    hearOtherTab(data) {
      this.store.trigger('sessionDataUpdated', stored(data));
    }
  }

  class WithUser extends withCurrentUser(SimpleAuth) {
    // The stock method would load the simulation's own page anew.
    handleUserChange() {
      tab.userChanges(app.clearsItself);
    }
  }

  class TokenSession extends WithUser {
    loadUser(data) {
      // It asks for the user by their key, if the data has one.
      tab.checkKey(userKeyIn(data), data);
      return tab.requestUser(data);
    }

    async handleUserError(error) {
      if (app.recipe === 'oauth2' && error.status === 401) await this.expire();
    }
  }

  class OidcSession extends WithUser {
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
    loginRoute = loginRoute;
    logoutRoute = app.nested ? 'auth.logout' : undefined;
    homeRoute =
      app.layout === 'around the home page' ? 'layout.index' : 'index';
  }
  if (app.roles === 'in a place') {
    // Nobody is an editor of what is published.
    Can.prototype.grantsOf = (user, kind, doc) =>
      doc?.state === 'published' ? [] : (user[kind] ?? []);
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
    oidc: {
      'services/esa-oidc-config': OidcConfig,
      'services/can': Can,
      'services/session': OidcSession,
    },
    account: { 'services/can': AccountCan, 'services/account': Account },
    'current-user': {
      'services/can': GuideCan,
      'services/current-user': CurrentUser,
      'services/session': GuideSession,
    },
  }[app.recipe];
}
