// A small app on real pages, with the real authenticators and their timers. `globalThis.setUp` says
// which session it has.

import Application from '@ember/application';
import { on } from '@ember/modifier';
import Route from '@ember/routing/route';
import EmberRouter from '@ember/routing/router';
import Service, { service } from '@ember/service';
import {
  Ability,
  access,
  can,
  SignInAgain,
  withCurrentUser,
} from 'ember-abilities';
import CanService from 'ember-abilities/services/can';
import Resolver from 'ember-resolver';
import OidcAuthenticator from 'ember-simple-auth-oidc/authenticators/oidc';
import OidcRoute from 'ember-simple-auth-oidc/routes/oidc-authentication';
import OidcConfig from 'ember-simple-auth-oidc/services/esa-oidc-config';
import OidcSession from 'ember-simple-auth-oidc/services/session';
import OAuth2 from 'ember-simple-auth/authenticators/oauth2-password-grant';
import Configuration from 'ember-simple-auth/configuration';
import SessionService from 'ember-simple-auth/services/session';
import LocalStorage from 'ember-simple-auth/session-stores/local-storage';

const { setUp } = globalThis;
const isOidc = setUp.startsWith('oidc');

class Authenticator extends (isOidc ? OidcAuthenticator : OAuth2) {
  static id = isOidc ? 'oidc' : 'oauth2';

  get tokenRefreshOffset() {
    return 0;
  }
}

class Session extends withCurrentUser(isOidc ? OidcSession : SessionService) {
  @service router;

  createConfiguration() {
    return Configuration.load({ useResolver: false, rootURL: '/' });
  }

  createSessionStore(owner) {
    return new LocalStorage(owner);
  }

  createAuthenticators(owner) {
    return [new Authenticator(owner)];
  }

  loadUser({ access_token, userinfo }) {
    if (setUp === 'oidc with no account') return null;
    const user = { id: userinfo?.sub ?? access_token.split(':')[0] };
    globalThis.users.push(new WeakRef(user));
    globalThis.ids.add(user.id);
    return user;
  }

  handleInvalidation(url) {
    if (setUp === 'oidc with its own logout') location.replace('/sso/logout');
    else if (setUp !== 'oauth2 with no reload') super.handleInvalidation(url);
  }
}

class WithStore extends Session {
  @service store;
}

class ApplicationRoute extends Route {
  @service can;
  @service session;

  async beforeModel(transition) {
    globalThis.session = this.session;
    await this.session.setup();
    this.can.protectRoutes(transition);
  }
}

@access('public')
class PublicRoute extends Route {}

class LogoutRoute extends Route {
  @service session;

  beforeModel() {
    return this.session.invalidate();
  }
}

class Router extends EmberRouter {
  location = 'history';
}
Router.map(function () {
  for (const name of ['login', 'logout', 'desk']) this.route(name);
});

const modules = Object.entries({
  router: Router,
  'abilities/post': class extends Ability {
    get canWrite() {
      return this.hasScope('write');
    }
  },
  'config/environment': {
    'ember-simple-auth-oidc': {
      host: location.origin,
      authEndpoint: '/sso/authorize',
      tokenEndpoint: '/token',
      userinfoEndpoint: '/sso/userinfo',
    },
  },
  'routes/application': ApplicationRoute,
  'routes/index': PublicRoute,
  'routes/login': isOidc ? OidcRoute : PublicRoute,
  'routes/logout': LogoutRoute,
  'services/can': CanService,
  'services/esa-oidc-config': OidcConfig,
  'services/session': setUp === 'oauth2 with a store' ? WithStore : Session,
  'services/store': class extends Service {},
  'templates/application': <template>
    {{outlet}}
    <SignInAgain aria-label="Sign in again" as |discard|><button
        type="button"
        {{on "click" discard}}
      >Discard</button></SignInAgain>
  </template>,
  'templates/desk': <template>
    <h1>Desk</h1>
    {{#if (can "write post")}}<input aria-label="Text" />{{/if}}
  </template>,
  'templates/error': <template>
    <h1>{{@model.message}}</h1>
  </template>,
  'templates/index': <template>
    <h1>Home</h1>
  </template>,
  'templates/login': <template>
    <h1>Sign in</h1>
  </template>,
}).map(([path, exported]) => [`app/${path}`, { default: exported }]);

class App extends Application {
  modulePrefix = 'app';
  Resolver = Resolver.withModules(Object.fromEntries(modules));
}
globalThis.users = [];
globalThis.ids = new Set();
App.create();
