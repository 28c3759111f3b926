import { find } from '@ember/test-helpers';
import { module, test } from 'qunit';
import {
  FormPage,
  manage,
  rest,
  setup,
  slow,
  TERMS,
  wait,
} from './projects-app';
import { Box } from 'dummy/tests/helpers/app';
import {
  go,
  LoggingRoute,
  place,
  routeWith,
} from 'dummy/tests/helpers/routing';
import { Ability, access, authorize } from 'ember-abilities';
import {
  draft,
  layoutWith,
  NamePage,
  personal,
  remote,
  shownName,
  type,
} from './app-routes';

module('routing: layouts and substates', function (hooks) {
  setup(hooks);
  const nestedLogin = {
    ...layoutWith('login'),
    settings: { loginRoute: 'app.login', homeRoute: 'app.home' },
    templates: { app: NamePage },
  };

  test('a login page inside the layout shows after a sign-out, with nothing of the last person', async function (assert) {
    await this.open('/app/home', {
      ...nestedLogin,
      routes: { app: personal() },
    });
    await this.signOut();
    await rest();
    assert.strictEqual(place(), '/app/login named app.login');
    assert.strictEqual(shownName(), 'guest');
  });
  test('a protected layout around the login page is loaded for whoever signs in', async function (assert) {
    await this.open('/app/home', {
      ...nestedLogin,
      who: null,
      routes: { app: personal() },
    });
    await this.session.signIn(this.data());
    await rest();
    assert.strictEqual(place(), '/app/home named app.home');
    assert.strictEqual(shownName(), 'ada');
  });
  test("a layout that was entered through its sign-out page is not the next person's", async function (assert) {
    await this.open('/app/logout', {
      ...layoutWith('logout'),
      routes: { app: personal(routeWith(access('authenticated'))) },
      templates: { app: NamePage },
    });
    await this.to('about');
    await this.to('app.logout');
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    await this.to('app.home');
    assert.strictEqual(shownName(), 'bob', place());
  });
  test("a page that confirms the sign-out is not the next person's", async function (assert) {
    await this.open('/dashboard', {
      routes: { logout: personal() },
      templates: { logout: NamePage },
    });
    await this.to('logout');
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.notStrictEqual(shownName(), 'ada', place());
  });
  test('a sign-out route inside a layout with a remote rule works while the policy is down', async function (assert) {
    const logout = class extends LoggingRoute {
      async beforeModel() {
        await this.session.invalidate();
        this.router.replaceWith('login');
      }
    };
    await this.open('/app/home', {
      ...layoutWith('logout'),
      routes: { app: remote(), 'app.logout': logout },
      settings: { logoutRoute: 'app.logout' },
    });
    this.server.down = true;
    this.renew();
    await rest();
    await this.to('app.logout');
    assert.strictEqual(place(), '/login login');
  });
  test('a sign-out route inside a layout with a role works after a failed reload of the user', async function (assert) {
    const logout = class extends LoggingRoute {
      async beforeModel() {
        await this.session.invalidate();
        this.router.replaceWith('login');
      }
    };
    await this.open('/app/home', {
      ...layoutWith('logout'),
      settings: { logoutRoute: 'app.logout' },
      routes: {
        app: routeWith(authorize('skip terms in account')),
        'app.logout': logout,
      },
    });
    this.session.load = () => Promise.reject(new Error('down'));
    this.renew();
    await rest();
    await this.to('app.logout');
    assert.strictEqual(place(), '/login login');
  });
  for (const substate of [
    'project.error',
    'project.settings_error',
    'application_error',
  ]) {
    test(`signing out on ${substate} leads to login`, async function (assert) {
      await this.open('/p/1/settings', {
        settings: {},
        routes: { 'project.settings': manage() },
        substates: [substate],
      });
      await this.change({ owns: [] });
      await rest();
      await this.signOut();
      await rest();
      assert.strictEqual(place(), '/login login');
    });
  }
  test('a held page is not left on its loading page when a link to a child is refused', async function (assert) {
    const dirty = new Box(false);
    const project = class extends remote({ on: 'model' }) {
      model() {
        return {
          id: '1',
          get isDirty() {
            return dirty.value;
          },
        };
      }
    };
    await this.open('/p/1/overview', {
      routes: { project },
      templates: { 'project.overview': FormPage },
      substates: ['error', 'project.loading'],
    });
    await type();
    dirty.value = true;
    this.server.say = () => false;
    this.server.ms = 150;
    this.renew();
    await wait(30);
    await this.to('project.settings');
    assert.strictEqual(place(), '/p/1/overview project form');
  });
  test('a link to a child of a held page does nothing, with a nested loading template', async function (assert) {
    const dirty = new Box(false);
    const project = class extends remote({ on: 'model' }) {
      model() {
        return {
          id: '1',
          get isDirty() {
            return dirty.value;
          },
        };
      }
    };
    await this.open('/p/1/overview', {
      routes: { project },
      templates: { 'project.overview': FormPage },
      substates: ['error', 'project.loading'],
    });
    await type();
    dirty.value = true;
    this.server.say = () => false;
    this.renew();
    await rest();
    await this.to('project.settings');
    assert.strictEqual(place(), '/p/1/overview project form');
    assert.strictEqual(draft(), 'draft');
  });
  for (const aborts of [false, true]) {
    test(`a home that ${aborts ? 'aborts and ' : ''}redirects to a page that sends the user home comes to rest`, async function (assert) {
      let runs = 0;
      const index = class extends LoggingRoute {
        beforeModel(transition) {
          if (++runs > 40) return;
          if (aborts) transition.abort();
          this.router.transitionTo('dashboard');
        }
      };
      this.db.ada.terms = false;
      await this.open('/about', {
        routes: {
          index,
          dashboard: routeWith(
            authorize('skip terms in account', { redirectTo: 'index' }),
          ),
        },
      });
      await this.to('dashboard');
      assert.true(runs < 20, `${runs} runs`);
    });
  }
  test('an app with no error template comes to rest when home redirects to the denied page', async function (assert) {
    let runs = 0;
    const index = class extends LoggingRoute {
      beforeModel() {
        if (++runs < 40) this.router.replaceWith('dashboard');
      }
    };
    this.db.ada.terms = false;
    await this.open('/', {
      settings: {},
      substates: ['loading'],
      routes: {
        index,
        dashboard: routeWith(authorize('skip terms in account')),
      },
    });
    assert.true(runs < 20, `${runs} runs`);
    assert.strictEqual(find('[data-page="loading"]'), null);
  });
  test('Back to a page whose rule is down, then Forward, shows the page again and stays there', async function (assert) {
    await this.open('/secret', {
      routes: { secret: remote() },
      templates: { dashboard: FormPage },
    });
    await this.to('dashboard');
    this.server.down = true;
    this.renew();
    await rest();
    await go(-1);
    await rest();
    await go(1);
    await rest();
    await type();
    this.server.down = false;
    this.renew();
    await rest();
    assert.strictEqual(place(), '/dashboard form');
  });
  test('Back while a guard waits on a loading page leads to the page before', async function (assert) {
    await this.open('/about', {
      routes: { secret: remote() },
      substates: ['error', 'loading'],
    });
    await this.to('dashboard');
    this.server.ms = 200;
    this.server.say = () => false;
    this.router.transitionTo('secret');
    await wait(40);
    await go(-1);
    await rest();
    assert.strictEqual(place(), '/about about');
  });
  test('an index redirect under a guarded parent works for the next person', async function (assert) {
    const index = class extends LoggingRoute {
      beforeModel() {
        this.router.replaceWith(
          this.session.currentUser.id === 'ada' ? 'app.home' : 'app.notes',
        );
      }
    };
    const app = class extends personal() {
      async model() {
        const model = super.model();
        return slow(100, model);
      }
    };
    await this.open('/about', {
      routes: { app, 'app.index': index },
      templates: { app: NamePage },
      substates: ['error', 'loading', 'app.loading'],
    });
    this.router.transitionTo('app');
    await wait(30);
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.strictEqual(shownName(), 'bob', place());
  });
  test('a parent that redirects to its child in afterModel is loaded for the next person', async function (assert) {
    let runs = 0;
    const app = class extends personal() {
      afterModel(_, transition) {
        if (++runs < 30 && transition.to.name === 'app.index')
          this.router.replaceWith('app.home');
      }
    };
    await this.open('/app', { routes: { app }, templates: { app: NamePage } });
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.strictEqual(shownName(), 'bob', place());
  });
  test('a page is hidden at a sign-out when a listener sends guests to a slow landing page', async function (assert) {
    const about = class extends routeWith(access('public')) {
      model() {
        return slow(400);
      }
    };
    await this.open('/secret', {
      routes: { about, secret: personal() },
      templates: { secret: NamePage },
    });
    this.router.on('routeWillChange', (transition) => {
      if (transition.to?.name === 'login' && !transition.isAborted)
        this.router.transitionTo('about');
    });
    await this.session.invalidate();
    await wait(100);
    const seen = shownName();
    await rest();
    assert.strictEqual(seen, undefined);
  });
  test('signing out while a remote guard hangs leads to login', async function (assert) {
    await this.open('/dashboard', {
      routes: { secret: remote() },
      substates: ['error', 'loading'],
    });
    let end;
    const hang = new Promise((resolve) => (end = resolve));
    this.server.before = () => hang;
    this.router.transitionTo('secret');
    await wait(50);
    await this.session.invalidate();
    await wait(500);
    const seen = place();
    end();
    await rest();
    assert.strictEqual(seen, '/login login');
  });
  test("signing out while an app's own async rule hangs leads to login", async function (assert) {
    let end;
    const hang = new Promise((resolve) => (end = resolve));
    this.define(
      'report',
      class extends Ability {
        canRead() {
          return hang;
        }
      },
    );
    await this.open('/dashboard', {
      routes: { secret: routeWith(authorize('read report')) },
      substates: ['error', 'loading'],
    });
    this.router.transitionTo('secret');
    await wait(50);
    await this.session.invalidate();
    await wait(500);
    const seen = place();
    end(true);
    await rest();
    assert.strictEqual(seen, '/login login');
  });
  test('signing out while the terms page loads leads to login', async function (assert) {
    this.db.ada.terms = false;
    const terms = class extends LoggingRoute {
      model() {
        return slow(150);
      }
    };
    await this.open('/about', {
      rules: [TERMS],
      routes: { terms },
      substates: ['error', 'terms_loading'],
    });
    this.router.transitionTo('secret');
    await wait(40);
    await this.signOut();
    await rest();
    assert.strictEqual(place(), '/login login');
  });
  test('a model that fails with a 401 after a sign-out does not leave the guest on the error page', async function (assert) {
    const secret = class extends LoggingRoute {
      async model() {
        await slow(150);
        if (!this.session.isAuthenticated) throw new Error('401');
      }
    };
    await this.open('/dashboard', {
      routes: { secret },
      substates: ['error', 'loading'],
    });
    this.router.transitionTo('secret').catch(() => {});
    await wait(40);
    await this.signOut();
    await rest();
    assert.strictEqual(place(), '/login login');
  });
});
