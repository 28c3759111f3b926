import { find } from '@ember/test-helpers';
import Model, { attr } from '@warp-drive/legacy/model';
import { module, test } from 'qunit';
import { FormPage, manage, rest, setup, slow, wait } from './projects-app';
import {
  go,
  LoggingRoute,
  place,
  routeWith,
} from 'dummy/tests/helpers/routing';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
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

module('routing: interrupted moves', function (hooks) {
  setup(hooks);
  const slowly = (Base, ms = 200) =>
    class extends Base {
      async model(...args) {
        return slow(ms, super.model(...args));
      }
    };

  test('another person who changes the query while their user loads gets their own parent', async function (assert) {
    await this.open('/app/home', {
      routes: { app: personal(), 'app.home': withQuery() },
      templates: { app: NamePage },
    });
    this.session.load = ({ sub }) => slow(200, this.db[sub]);
    this.session.fromOtherTab(this.data('bob'));
    await wait(50);
    await this.to({ queryParams: { q: 'a' } });
    await rest(200);
    assert.strictEqual(shownName(), 'bob', place());
  });
  test('another person who changes the query while the parent reloads gets their own parent', async function (assert) {
    await this.open('/app/home', {
      routes: { app: slowly(personal()), 'app.home': withQuery() },
      templates: { app: NamePage },
    });
    this.session.fromOtherTab(this.data('bob'));
    await wait(80);
    await this.to({ queryParams: { q: 'a' } });
    assert.strictEqual(shownName(), 'bob', place());
  });
  test('another person who goes Back over a query while their user loads gets their own parent', async function (assert) {
    await this.open('/app/home', {
      routes: { app: personal(), 'app.home': withQuery() },
      templates: { app: NamePage },
    });
    await this.to({ queryParams: { q: 'a' } });
    this.session.load = ({ sub }) => slow(300, this.db[sub]);
    this.session.fromOtherTab(this.data('bob'));
    await wait(30);
    await go(-1);
    await rest();
    assert.strictEqual(shownName(), 'bob', place());
  });
  test("a child that refreshes itself while another person's user loads gets their own parent", async function (assert) {
    await this.open('/app/home', {
      routes: { app: personal() },
      templates: { app: NamePage },
    });
    this.session.load = ({ sub }) => slow(200, this.db[sub]);
    this.session.fromOtherTab(this.data('bob'));
    await wait(50);
    this.router.refresh('app.home');
    await rest();
    assert.strictEqual(shownName(), 'bob', place());
  });
  test("another person's change of query does not give a child's hooks the first person's parent model", async function (assert) {
    const seen = [];
    const home = class extends withQuery() {
      model() {
        seen.push(
          `${this.session.currentUser.id} under ${this.modelFor('app').name}`,
        );
      }
    };
    await this.open('/app/home', {
      routes: { app: personal(), 'app.home': home },
    });
    this.session.load = ({ sub }) => slow(200, this.db[sub]);
    this.session.fromOtherTab(this.data('bob'));
    await wait(50);
    await this.to({ queryParams: { q: 'a' } });
    assert.false(seen.includes('bob under ada'), seen.join());
  });
  test('a change of query while another person loads gives them their own page', async function (assert) {
    await this.open('/search', {
      routes: { search: withQuery(personal()) },
      templates: { search: NamePage },
    });
    this.session.load = ({ sub }) => slow(200, this.db[sub]);
    this.session.fromOtherTab(this.data('bob'));
    await wait(50);
    await this.to({ queryParams: { q: 'a' } });
    assert.strictEqual(shownName(), 'bob', place());
  });
  test('a route that clears its query in resetController is loaded for another person', async function (assert) {
    const search = class extends withQuery(personal()) {
      resetController(controller, isExiting) {
        if (isExiting) controller.set('q', '');
      }
    };
    await this.open('/search?q=a', {
      routes: { search },
      templates: { search: NamePage },
    });
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.strictEqual(shownName(), 'bob', place());
  });
  for (const [kind, search] of [
    ['reloads the model', () => withQuery()],
    ['reloads nothing', () => LoggingRoute],
  ]) {
    test(`a query that ${kind}, cleared at a sign-out, does not keep the guest from a slow login page`, async function (assert) {
      await this.open('/search?q=a', {
        routes: { search: search(), login: slowly(routeWith(access('guest'))) },
      });
      await this.session.invalidate();
      await wait(30);
      this.owner.lookup('controller:search').set('q', '');
      await rest();
      assert.strictEqual(place(), '/login login');
    });
    test(`a query that ${kind}, typed as the page is lost, does not keep the user on it`, async function (assert) {
      const guarded = class extends search() {};
      authorize('skip terms in account')(guarded);
      await this.open('/search', {
        routes: { search: guarded, forbidden: slowly(LoggingRoute) },
      });
      await this.change({ terms: false });
      await wait(60);
      this.owner.lookup('controller:search').set('q', 'a');
      await rest();
      assert.strictEqual(place(), '/forbidden forbidden');
    });
  }
  test('a page that polls with router.refresh() is left when it is lost, with a slow forbidden page', async function (assert) {
    await this.open('/secret', {
      routes: {
        secret: routeWith(authorize('skip terms in account')),
        forbidden: slowly(LoggingRoute),
      },
    });
    await this.change({ terms: false });
    await wait(60);
    this.router.refresh();
    await rest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('a lost page whose move a link interrupts is left when that link is cancelled', async function (assert) {
    const dashboard = class extends LoggingRoute {
      beforeModel(transition) {
        transition.abort();
      }
    };
    await this.open('/secret', {
      routes: {
        secret: routeWith(authorize('skip terms in account')),
        forbidden: slowly(LoggingRoute),
        dashboard,
      },
    });
    await this.change({ terms: false });
    await wait(60);
    await this.to('dashboard');
    assert.strictEqual(find('[data-page="secret"]'), null, place());
  });
  test("another person's page shows when a link interrupts its reload and is cancelled", async function (assert) {
    const dashboard = class extends LoggingRoute {
      beforeModel(transition) {
        transition.abort();
      }
    };
    await this.open('/secret', {
      routes: { secret: slowly(personal()), dashboard },
      templates: { secret: NamePage },
    });
    this.session.fromOtherTab(this.data('bob'));
    await wait(80);
    await this.to('dashboard');
    assert.strictEqual(shownName(), 'bob', place());
  });
  test('live: false moves nobody off a page whose setupController added a default query', async function (assert) {
    const search = class extends withQuery(stepUp()) {
      setupController(controller) {
        if (!controller.q) controller.set('q', 'all');
      }
    };
    await this.open('/search', {
      routes: { search },
      templates: { search: FormPage },
    });
    await type();
    await this.change({ password: false });
    await rest();
    assert.strictEqual(draft(), 'draft', place());
  });
  test('retry() reaches a page whose id needs escaping', async function (assert) {
    const id = 'a b/ü?';
    await this.open('/dashboard', { routes: { 'project.settings': manage() } });
    await this.to('project.settings', { id });
    await this.change({ owns: [id] });
    await this.retry();
    assert.strictEqual(this.router.currentRouteName, 'project.settings.index');
    assert.strictEqual(this.can.lastDenial, null);
  });
  test('an error action that reloads the user comes to rest when a rule fails', async function (assert) {
    const { session } = this;
    const Application = class extends application() {
      actions = {
        error() {
          if (session.loads.length < 30) session.reloadUser();
          return true;
        },
      };
    };
    await this.open('/dashboard', {
      routes: { application: Application, secret: remote() },
    });
    this.server.down = true;
    await this.to('secret');
    await rest(200);
    assert.true(this.server.calls < 8, `${this.server.calls} calls`);
  });

  async function openRecord(context) {
    const { owner } = context;
    owner.register('service:store', WARP_DRIVE['services/store']);
    owner.register(
      'model:project',
      class extends Model {
        @attr title;
      },
    );
    const store = owner.lookup('service:store');
    const push = () =>
      store.push({
        data: { type: 'project', id: '1', attributes: { title: 'One' } },
      });
    const project = class extends routeWith(
      authorize('manage project', { on: 'model' }),
    ) {
      model() {
        return push();
      }
    };
    await context.open('/p/1/overview', {
      routes: { project },
      templates: { project: FormPage },
    });
    return store;
  }

  test('a lost page is left when the edit of its WarpDrive record is rolled back', async function (assert) {
    const record = (await openRecord(this)).peekRecord('project', '1');
    record.title = 'Two';
    await this.change({ owns: [] });
    await rest();
    assert.strictEqual(place(), '/p/1/overview form project.overview');
    record.rollbackAttributes();
    await rest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('unloading the store at a sign-out leads to login and back', async function (assert) {
    const store = await openRecord(this);
    store.peekRecord('project', '1').title = 'Two';
    this.session.handleInvalidation = () => store.unloadAll();
    await this.signOut();
    await rest();
    assert.strictEqual(place(), '/login login');
    await this.session.signIn(this.data());
    await rest();
    assert.strictEqual(place(), '/p/1/overview form project.overview');
  });
  test('a dirty WarpDrive record does not hold the page for the next person', async function (assert) {
    (await openRecord(this)).peekRecord('project', '1').title = 'Two';
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test("a page's WarpDrive record may be unloaded before the app leaves", async function (assert) {
    (await openRecord(this)).peekRecord('project', '1').unloadRecord();
    await rest();
    await this.to('dashboard');
    assert.strictEqual(place(), '/dashboard dashboard');
  });
});
