import { module, test } from 'qunit';
import {
  FormPage,
  manage,
  projectRoute,
  rest,
  setup,
  slow,
  TERMS,
  wait,
} from './projects-app';
import {
  go,
  LoggingRoute,
  place,
  routeWith,
} from 'dummy/tests/helpers/routing';
import { access, authorize } from 'ember-abilities';
import {
  application,
  draft,
  NamePage,
  personal,
  remote,
  shownName,
  stepUp,
  type,
  withQuery,
} from './app-routes';

const guarding = () =>
  class extends LoggingRoute {
    async beforeModel(transition) {
      await this.can.guard(transition, 'use note');
    }
  };

module('routing: queries', function (hooks) {
  setup(hooks);
  const routes = (more, ...rule) => ({
    application: withQuery(application(...rule)),
    ...more,
  });

  test("a guest's deep link with the application's query leads to login and back", async function (assert) {
    await this.open('/secret?q=de', { who: null, routes: routes() });
    assert.strictEqual(this.router.currentRouteName, 'login');
    await this.session.signIn(this.data());
    await rest();
    assert.strictEqual(place(), '/secret?q=de secret');
  });
  test("a deep link with the application's query leads to terms and back", async function (assert) {
    this.db.ada.terms = false;
    await this.open('/secret?q=de', { routes: routes({}, ...TERMS) });
    assert.strictEqual(this.router.currentRouteName, 'terms');
    await this.change({ terms: true });
    await this.retry();
    assert.strictEqual(place(), '/secret?q=de secret');
  });
  test("signing out with the application's query leads to login", async function (assert) {
    await this.open('/secret?q=de', { routes: routes() });
    await this.signOut();
    await rest();
    assert.strictEqual(place(), '/login?q=de login');
  });
  test("a change of the application's query does not wait for a reload of the user", async function (assert) {
    await this.open('/secret', { routes: routes() });
    let end;
    this.session.load = () => new Promise((resolve) => (end = resolve));
    this.renew();
    await wait(50);
    this.router.transitionTo({ queryParams: { q: 'de' } });
    await wait(400);
    const seen = place();
    end(this.db.ada);
    await rest();
    assert.strictEqual(seen, '/secret?q=de secret');
  });
  test("a change of the application's query keeps the form while the policy is down", async function (assert) {
    await this.open('/secret', {
      routes: routes({ secret: remote() }),
      templates: { secret: FormPage },
      substates: ['error', 'loading'],
    });
    await type();
    this.server.down = true;
    this.renew();
    await rest();
    await this.to({ queryParams: { q: 'de' } });
    assert.strictEqual(draft(), 'draft');
  });
  test('a change of query under guard() keeps the form while the policy is down', async function (assert) {
    await this.open('/search', {
      routes: { search: withQuery(guarding()) },
      templates: { search: FormPage },
    });
    await type();
    this.server.down = true;
    this.renew();
    await rest();
    await this.to({ queryParams: { q: 'a' } });
    assert.strictEqual(draft(), 'draft', place());
  });
  test('Back over a query keeps the form while the policy is down', async function (assert) {
    await this.open('/search', {
      routes: { search: withQuery(remote()) },
      templates: { search: FormPage },
    });
    await this.to({ queryParams: { q: 'a' } });
    await type();
    this.server.down = true;
    this.renew();
    await rest();
    await go(-1);
    await rest();
    assert.strictEqual(draft(), 'draft', place());
  });
  test("two quick changes of a controller's query keep the form while the policy is down", async function (assert) {
    const search = class extends withQuery(remote()) {
      model() {
        return slow(80);
      }
    };
    await this.open('/search', {
      routes: { search },
      templates: { search: FormPage },
    });
    await type();
    this.server.down = true;
    this.renew();
    await rest();
    const controller = this.owner.lookup('controller:search');
    controller.set('q', 'a');
    await wait(20);
    controller.set('q', '');
    await rest();
    assert.strictEqual(draft(), 'draft', place());
  });
  test('a change of query keeps the form of a layout whose rule is down', async function (assert) {
    await this.open('/app/home', {
      routes: { app: withQuery(remote()) },
      templates: { app: FormPage },
      substates: ['error', 'app.error'],
    });
    await type();
    this.server.down = true;
    this.renew();
    await rest();
    await this.to({ queryParams: { q: 'a' } });
    assert.strictEqual(draft(), 'draft', place());
  });
  for (const hook of ['beforeModel', 'afterModel', 'redirect']) {
    test(`live: false moves nobody off a page whose ${hook} added a default query`, async function (assert) {
      const search = class extends stepUp() {
        [hook](...args) {
          if (!args.at(-1).to.queryParams.q && !this.hasAdded) {
            this.hasAdded = true;
            this.router.replaceWith('search', { queryParams: { q: 'all' } });
          }
        }
      };
      await this.open('/dashboard', {
        routes: { search },
        templates: { search: FormPage },
      });
      await this.to('search');
      await type();
      await this.change({ password: false });
      await rest();
      assert.strictEqual(draft(), 'draft', place());
    });
  }
  test('live: false moves nobody off a page that was linked to twice while it loaded', async function (assert) {
    const search = class extends stepUp() {
      model() {
        return slow(80);
      }
    };
    await this.open('/dashboard', {
      routes: { search },
      templates: { search: FormPage },
      substates: ['error', 'loading'],
    });
    this.router.transitionTo('search');
    await wait(30);
    await this.to('search');
    await type();
    await this.change({ password: false });
    await rest();
    assert.strictEqual(draft(), 'draft', place());
  });
  test("a lost tab leads to its sibling under a parent's query", async function (assert) {
    await this.open('/p/1/settings?q=x', {
      routes: {
        project: withQuery(projectRoute()),
        'project.settings': manage({ redirectTo: 'project.overview' }),
      },
    });
    await this.change({ owns: [] });
    await rest();
    assert.strictEqual(place(), '/p/1/overview?q=x project project.overview');
  });
  test("a denied link that changes a parent's query leads to the sibling", async function (assert) {
    await this.open('/p/2/m/1', {
      routes: {
        project: withQuery(projectRoute()),
        'project.settings': manage({ redirectTo: 'project.overview' }),
      },
    });
    await this.to('project.settings', { queryParams: { q: 'x' } });
    assert.strictEqual(
      this.router.currentRouteName,
      'project.overview',
      place(),
    );
  });
  test("a denied link that changes the application's query leads to the forbidden page", async function (assert) {
    await this.open('/dashboard', {
      routes: routes({ 'project.settings': manage() }),
    });
    await this.to('project.settings', '2', { queryParams: { q: 'x' } });
    assert.strictEqual(this.router.currentRouteName, 'forbidden', place());
  });
  test("a guest's link that changes the application's query leads to login and back", async function (assert) {
    await this.open('/about', { who: null, routes: routes() });
    await this.to('secret', { queryParams: { q: 'x' } });
    assert.strictEqual(this.router.currentRouteName, 'login', place());
    await this.session.signIn(this.data());
    await rest();
    assert.strictEqual(place(), '/secret?q=x secret');
  });
  test('another person who changes the query at once gets their own parent', async function (assert) {
    await this.open('/app/home', {
      routes: { app: personal(), 'app.home': withQuery() },
      templates: { app: NamePage },
    });
    this.session.fromOtherTab(this.data('bob'));
    await wait();
    await this.to({ queryParams: { q: 'a' } });
    assert.strictEqual(shownName(), 'bob', place());
  });
  test('a login route with a query of its own is reached after a sign-out from a page with a query', async function (assert) {
    await this.open('/search?q=a', {
      routes: {
        search: withQuery(),
        login: withQuery(routeWith(access('guest'))),
      },
    });
    await this.signOut();
    await rest();
    assert.strictEqual(place(), '/login login');
    await this.session.signIn(this.data());
    await rest();
    assert.strictEqual(place(), '/search?q=a search');
  });
  test('a page with a query that is lost with no forbidden route shows the error, and retry() restores it', async function (assert) {
    await this.open('/search?q=a', {
      settings: {},
      routes: {
        search: withQuery(routeWith(authorize('skip terms in account'))),
      },
    });
    await this.change({ terms: false });
    await rest();
    assert.strictEqual(place(), '/search?q=a error');
    await this.change({ terms: true });
    await this.retry();
    assert.strictEqual(place(), '/search?q=a search');
  });
  test("another person gets their own page after the first one's change of query has failed", async function (assert) {
    const search = class extends withQuery(personal()) {
      model({ q }) {
        if (q && this.session.currentUser.id === 'ada') throw new Error('down');
        return super.model();
      }
    };
    await this.open('/search', {
      routes: { search },
      templates: { search: NamePage },
    });
    await this.router
      .transitionTo('search', { queryParams: { q: 'a' } })
      .followRedirects()
      .catch(() => {});
    await rest();
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.strictEqual(shownName(), 'bob', place());
  });
});
