/* eslint-disable ember/no-private-routing-service -- the only way to split routes */

import Controller from '@ember/controller';
import { action } from '@ember/object';
import Route from '@ember/routing/route';
import EmberRouter from '@ember/routing/router';
import { service } from '@ember/service';
import * as addon from 'ember-abilities';
import { ServerError } from '../server';
import { Doc } from './abilities';

/** The routes that show forms. */
export const PAGES = [
  'index',
  'about',
  'inbox',
  'desk',
  'team.index',
  'team.member',
  'doc',
  'report',
  'auth.logout.history',
];
const SPLIT = ['login', 'forbidden', 'inbox', 'desk', 'team', 'doc'];

function map({ layout, nested }) {
  const own = () => ({ resetNamespace: true });
  function inside() {
    this.route('forbidden', own());
    // One page of the layout at `/` is named after it, as `layout.inbox`.
    this.route('inbox', layout === 'around the home page' ? {} : own());
    this.route('desk', own());
    this.route('report', own());
    this.route('team', own(), function () {
      this.route('member');
    });
    this.route('doc', { ...own(), path: '/docs/:doc_id' }, function () {});
  }

  if (layout !== 'around the home page') this.route('index', { path: '/' });
  this.route('about');
  this.route('start');
  if (nested) {
    this.route('auth', { path: '' }, function () {
      this.route('index', { path: 'auth' });
      this.route('login', function () {
        this.route('forgot');
      });
      this.route('logout', function () {
        this.route('history');
      });
    });
  } else {
    this.route('login');
    this.route('logout');
  }
  if (layout) {
    this.route('layout', { path: layout === true ? '' : '/' }, function () {
      if (layout === true) this.route('index', { path: 'layout' });
      inside.call(this);
    });
  } else inside.call(this);
}

export function routeFiles(app, tab) {
  const string = `edit ${app.guard}`;
  const redirectTo = { redirectTo: 'about', 'redirectTo /': '/' }[app.denial];
  const options = redirectTo ? { redirectTo } : {};
  const noGuard = () => () => {};
  const { access, authorize } = app.isUnguarded
    ? { access: noGuard, authorize: noGuard }
    : addon;
  const [login, logout] = app.nested
    ? ['auth/login/index', 'auth/logout/index']
    : ['login', 'logout'];

  class Base extends Route {
    @service can;
    @service router;
  }

  class Personal extends Base {
    model() {
      return tab.requestModel((owner) => ({ owner }));
    }
  }

  @access('public')
  class Public extends Base {}

  @access('guest')
  class Login extends Base {
    model() {
      return app.slowLogin ? tab.requestFile('the login model') : undefined;
    }
  }

  @access('authenticated')
  class SignedIn extends Personal {}

  @authorize(string, { ...options, live: app.teamGuard === 'live' })
  class Team extends Personal {}

  @authorize(string, options)
  class Desk extends Personal {
    queryParams = { q: { refreshModel: app.refreshModel } };

    // A new query needs no request, so a loading page is never the app's own doing.
    model() {
      return this.shown?.owner === tab.person ? this.shown : super.model();
    }

    setupController(controller, model) {
      super.setupController(controller, model);
      this.shown = model;
    }

    deactivate() {
      this.shown = undefined;
    }
  }

  @access('authenticated')
  class DocRoute extends Base {
    model({ doc_id }) {
      return tab.requestModel((owner) => new Doc(doc_id, owner, app.dirtFlag));
    }
  }

  class DocIndex extends Base {}
  if (app.docGuard === 'modelFor')
    authorize(string, { modelFor: 'doc', ...options })(DocIndex);
  else authorize(string, { on: 'model', ...options })(DocRoute);

  class Start extends Public {
    async beforeModel(transition) {
      const mayVisit = await this.can.canVisitAsync('desk').catch(() => false);
      if (!transition.isAborted)
        this.router.replaceWith(mayVisit ? '/desk' : '/about');
    }
  }

  const routes = {
    application: class extends Base {
      async beforeModel(transition) {
        await tab.setUpSession();
        if (app.isUnguarded) return;
        if (app.protectRoutes === 'with a rule')
          this.can.protectRoutes(transition, string, options);
        else if (app.protectRoutes) this.can.protectRoutes(transition);
      }

      @action
      error(error, transition) {
        if (
          app.reportGuard !== 'refuse() in an error action' ||
          error.status !== 403
        )
          return true;
        this.can.refuse(transition, error.message);
      }
    },
    index: Public,
    about: Public,
    [login]: Login,
    'auth/login/forgot': Public,
    'auth/logout/history': app.protectRoutes ? Personal : SignedIn,
    [logout]: class extends Base {
      async beforeModel(transition) {
        await tab.session.signOut();
        if (!transition.isAborted) this.router.replaceWith('/login');
      }
    },
    forbidden: Base,
    inbox: app.protectRoutes ? Personal : SignedIn,
    desk: Desk,
    team: Team,
    doc: DocRoute,
    'doc/index': DocIndex,
    start: Start,
    report: class extends Personal {
      async beforeModel(transition) {
        if (app.isUnguarded) return;
        if (app.reportGuard === 'guard()')
          return void (await this.can.guard(transition, string, options));

        // This stands for the app's server. With no error page, Ember is stranded by a failure.
        const isAllowed = await this.can.canAsync(string).catch((error) => {
          // A twin makes no such request, so its failure would not be the guards' doing.
          if (app.hasTwin) return true;
          if (app.errorPage) throw error;
        });
        if (isAllowed) return;
        if (app.reportGuard === 'refuse() in a hook')
          this.can.refuse(transition);
        else throw new ServerError(403);
      }
    },
  };
  if (app.teamGuard === 'on entry to a child') {
    // The parent's model may bring a loading page before the guard is reached.
    routes.team = class extends SignedIn {};
    for (const name of ['team/index', 'team/member']) {
      routes[name] = class extends Base {};
      authorize(string, { ...options, live: false })(routes[name]);
    }
  }
  if (app.layout === 'around the home page') {
    // The home page is public, so its layout is, and each other page asks for a sign-in itself.
    routes.layout = routes['layout/index'] = Public;
    for (const name of app.protectRoutes
      ? ['inbox', 'desk', 'team', 'report']
      : [])
      access('authenticated')((routes[name] = class extends routes[name] {}));
    routes['layout/inbox'] = routes.inbox;
  }
  const isSplit = (name) => app.split && SPLIT.includes(name) && name in routes;

  class Router extends EmberRouter {
    location = 'memory';

    /** Loads routes late, in the way that Embroider's router does. */
    setupRouter() {
      if (!super.setupRouter()) return false;

      const microlib = this._routerMicrolib;
      const getRoute = microlib.getRoute.bind(microlib);
      const chunks = {};
      microlib.getRoute = (name) => {
        if (!isSplit(name) || chunks[name] === true) return getRoute(name);

        chunks[name] ??= tab.requestFile(`the ${name} route`).then(() => {
          tab.owner.register(`route:${name}`, routes[name]);
          chunks[name] = true;
        });
        return chunks[name].then(() => getRoute(name));
      };
      return true;
    }
  }
  Router.map(function () {
    map.call(this, app);
  });

  return {
    router: Router,
    'controllers/desk': class extends Controller {
      queryParams = ['q'];
      q = '';
    },
    ...Object.fromEntries(
      Object.entries(routes)
        .filter(([name]) => !isSplit(name))
        .map(([name, route]) => [`routes/${name}`, route]),
    ),
  };
}
