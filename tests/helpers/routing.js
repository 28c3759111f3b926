import Controller from '@ember/controller';
import Route from '@ember/routing/route';
import EmberRouter from '@ember/routing/router';
import { service } from '@ember/service';
import { findAll, settled, visit } from '@ember/test-helpers';
import { waitForPromise } from '@ember/test-waiters';
import { Ability, access, authorize } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { setupApplicationTest } from 'ember-qunit';
import { addShortcuts, useApp } from './app';
import { dataFor, UserSession } from './session';

export const USERS = {
  guest: null,
  reader: { id: 'reader' },
  admin: { id: 'admin', role: 'admin' },
};

/** An area is open to admins. One with an `answer` asks that instead. */
class AreaAbility extends Ability {
  get canEnter() {
    return (
      this.model?.answer?.() ??
      this.answer?.() ??
      (this.hasRole('admin') || this.deny('Admins only'))
    );
  }

  get canEdit() {
    return this.user !== null && this.model.owner === this.user.id;
  }
}

function map() {
  for (const name of [
    'login',
    'forbidden',
    'about',
    'secret',
    'search',
    'old',
    'lazy',
    'fileless',
    'logout',
    'bye',
  ]) {
    this.route(name);
  }
  this.route('admin', function () {
    this.route('users');
    this.route('reports');
  });
  this.route('doc', { path: '/docs/:doc_id' }, function () {
    this.route('edit');
  });
  this.route('auth', function () {
    this.route('sign-in');
    this.route('settings');
  });
}

const PAGES = [
  ...[
    'application',
    'index',
    'login',
    'forbidden',
    'about',
    'secret',
    'search',
    'old',
    'lazy',
    'logout',
    'bye',
  ],
  ...[
    'admin',
    'admin.index',
    'admin.users',
    'admin.reports',
    'doc',
    'doc.index',
    'doc.edit',
  ],
];

/** Writes each hook in the test's log. */
export class LoggingRoute extends Route {
  @service can;
  @service router;
  @service session;
  @service log;

  beforeModel() {
    this.log.push(`${this.routeName}:beforeModel`);
  }

  model({ doc_id }) {
    this.log.push(`${this.routeName}:model`);
    return doc_id && { id: doc_id, owner: doc_id };
  }

  afterModel() {
    this.log.push(`${this.routeName}:afterModel`);
  }

  redirect() {
    this.log.push(`${this.routeName}:redirect`);
  }
}

/** A route class with these decorators, the first one on top. */
export function routeWith(...decorators) {
  class Decorated extends LoggingRoute {}
  for (const decorate of decorators.reverse()) decorate(Decorated);
  return Decorated;
}

/** A route whose rule says what `answer` does. */
export const asking = (answer, options) =>
  adminsOnly({ attributes: { answer }, ...options });

export const adminsOnly = (options) =>
  routeWith(authorize('enter area', options));

/** An app with the real router, the browser's own history, and the real ember-simple-auth. */
export function setupRouting(hooks) {
  useApp(hooks, {
    'abilities/area': AreaAbility,
    'services/session': UserSession,
  });
  setupApplicationTest(hooks);
  addShortcuts(hooks);

  let testPage;
  hooks.before(() => (testPage = location.href));
  hooks.afterEach(() => history.replaceState(null, '', testPage));

  hooks.beforeEach(function () {
    this.log = [];
    this.owner.register('service:log', this.log, { instantiate: false });
    /** What ran or rendered of a route and its children. */
    this.traceOf = (name) =>
      this.log.filter((entry) => new RegExp(`^${name}[.:]`).test(entry));
    this.link = (...target) => (this.router.transitionTo(...target), settled());
    this.signIn = (who) =>
      this.session.signIn(dataFor(USERS[who] ?? who)).then(settled);
    this.signOut = () => this.session.invalidate().then(settled);
    this.boot = (url, options) => boot(this, url, options);
  });
}

async function boot(context, url, options = {}) {
  const {
    as = 'guest',
    routes = {},
    protect = false,
    settings = {},
    templates = {},
    substates = ['error'],
    // A route map of the test's own, and those of its routes that have a page.
    routeMap = map,
    pages = PAGES,
    chunk = () => new Promise((resolve) => setTimeout(resolve, 5)),
  } = options;
  const { owner, log } = context;

  const classes = {
    application: class extends LoggingRoute {
      async beforeModel(transition) {
        await this.session.setup();
        if (protect) this.can.protectRoutes(transition);
      }
    },
    login: routeWith(access('guest')),
    ...routes,
  };
  const register = (name) =>
    owner.register(
      `route:${name}`,
      classes[name] ?? class extends LoggingRoute {},
    );

  for (const name of [...pages, ...substates]) {
    owner.register(
      `template:${name}`,
      templates[name] ??
        hbs`<div data-page={{this.name}} data-error={{@model.message}}>{{outlet}}</div>`,
    );
    owner.register(
      `controller:${name}`,
      class extends Controller {
        queryParams = name === 'search' || name === 'doc.edit' ? ['q'] : [];
        q = '';

        get name() {
          log.push(`${name}:render`);
          return name;
        }
      },
    );
  }
  pages.filter((name) => name !== 'lazy').forEach(register);
  owner.register(
    'router:main',
    routerClass(routeMap, chunk, () => register('lazy')),
  );

  Object.assign(context.can, settings);
  if (USERS[as]) await context.session.remember(dataFor(USERS[as]));
  await visit(url).catch(() => {});
  await settled();
}

/** Loads the `lazy` route late, in the way that Embroider's router and ember-engines do. */
function routerClass(routeMap, chunk, registerLazyRoute) {
  class Router extends EmberRouter {
    location = 'history';

    setupRouter() {
      if (!super.setupRouter()) return false;

      // eslint-disable-next-line ember/no-private-routing-service
      const microlib = this._routerMicrolib;
      const getRoute = microlib.getRoute.bind(microlib);
      let loading, isLoaded;
      microlib.getRoute = (name) => {
        if (name !== 'lazy' || isLoaded) return getRoute(name);

        loading ??= waitForPromise(chunk()).then(() => {
          registerLazyRoute();
          isLoaded = true;
        });
        return loading.then(() => getRoute(name));
      };
      return true;
    }
  }
  Router.map(routeMap);
  return Router;
}

/** The URL in the address bar, and the pages that are rendered inside the application's. */
export function place() {
  const pages = findAll('[data-page]').map((element) => element.dataset.page);
  return `${location.pathname}${location.search} ${pages.slice(1).join(' ')}`.trim();
}

export function shownError() {
  return findAll('[data-error]')[0]?.dataset.error;
}

/** Presses Back (-1) or Forward (1). */
export async function go(distance) {
  await new Promise((resolve) => {
    addEventListener('popstate', resolve, { once: true });
    history.go(distance);
  });
  await settled();
}
