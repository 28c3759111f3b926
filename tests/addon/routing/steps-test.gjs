import { find } from '@ember/test-helpers';
import { module, test } from 'qunit';
import {
  go,
  LoggingRoute,
  place,
  routeWith,
} from 'dummy/tests/helpers/routing';
import { typeDraft } from 'dummy/tests/helpers/forms';
import ViewingCan from 'dummy/tests/addon/recipes/app/services/viewing-can';
import { Ability, authorize, canVisit } from 'ember-abilities';
import { lis, NESTED, stepUp, withQuery } from './app-routes';
import {
  FormPage,
  manage,
  projectRoute,
  rest,
  setup,
  slow,
  TERMS,
  TWO,
} from './projects-app';

const TABS = ['project.settings.billing', 'project.settings.team'];
class Tabs extends LoggingRoute {
  async beforeModel(transition) {
    const answers = await Promise.all(
      TABS.map((tab) => this.can.canVisitAsync(tab)),
    );
    const first = TABS.find((_, i) => answers[i]);
    if (first && !transition.isAborted) this.router.replaceWith(first);
  }
}
const tabs = () => ({
  'project.settings.index': Tabs,
  'project.settings.billing': manage(),
  'project.settings.team': routeWith(
    authorize('view project', { modelFor: 'project' }),
  ),
});

module('routing: terms, second factors and tabs', function (hooks) {
  setup(hooks);

  for (const substates of [
    ['error'],
    ['error', 'loading', 'app.loading', 'app.error'],
  ]) {
    const n = substates.length;
    test(`new terms lead to a terms page inside the same layout route (${n})`, async function (assert) {
      await this.open('/app/notes', { rules: [NESTED], substates });
      await this.change({ terms: false });
      await rest();
      assert.strictEqual(place(), '/app/terms app app.terms');
      await this.change({ terms: true });
      await this.retry();
      assert.strictEqual(place(), '/app/notes app app.notes');
    });
    test(`a remote rule over all routes leads to a page in the same layout (${n})`, async function (assert) {
      await this.open('/app/notes', {
        rules: [['use note', { redirectTo: 'app.terms' }]],
        substates,
      });
      this.server.say = () => false;
      this.can.refresh();
      await rest();
      assert.strictEqual(place(), '/app/terms app app.terms');
      await this.to('app.home');
      assert.strictEqual(place(), '/app/terms app app.terms');
    });
    test(`nested terms on a first load, then a link, then retry (${n})`, async function (assert) {
      this.db.ada.terms = false;
      await this.open('/app/notes', {
        rules: [NESTED],
        substates,
        routes: {
          app: class extends LoggingRoute {
            model() {
              return slow(10, {});
            }
          },
        },
      });
      assert.strictEqual(place(), '/app/terms app app.terms');
      await this.to('app.home');
      await this.change({ terms: true });
      await this.retry();
      assert.strictEqual(place(), '/app/home app app.home');
    });
  }
  test('a nested forbidden route under a rule over all routes', async function (assert) {
    await this.open('/app/notes', {
      rules: [['skip terms in account']],
      settings: { forbiddenRoute: 'app.forbidden' },
    });
    await this.change({ terms: false });
    await rest();
    assert.strictEqual(place(), '/app/forbidden app app.forbidden');
  });
  test('first tab: a deep link under a project opens its first tab', async function (assert) {
    await this.open('/p/1/settings', { routes: tabs() });
    assert.strictEqual(location.pathname, '/p/1/settings/billing');
  });
  test('first tab: from another project, canVisitAsync does not answer about the one being left', async function (assert) {
    await this.open('/p/1/overview', { routes: tabs() });
    await this.to('/p/2/settings');
    assert.strictEqual(location.pathname, '/p/2/settings/team');
  });
  test('first tab: from the same project', async function (assert) {
    await this.open('/p/2/overview', { routes: tabs() });
    await this.to('project.settings');
    assert.strictEqual(location.pathname, '/p/2/settings/team');
    await go(-1);
    assert.strictEqual(location.pathname, '/p/2/overview');
  });
  test('first tab: passing the model', async function (assert) {
    await this.open('/p/2/settings', {
      routes: {
        ...tabs(),
        'project.settings.index': class extends LoggingRoute {
          async beforeModel() {
            const p = this.modelFor('project');
            for (const t of TABS)
              if (await this.can.canVisitAsync(t, p))
                return void this.router.replaceWith(t);
          }
        },
      },
    });
    assert.strictEqual(location.pathname, '/p/2/settings/team');
  });
  test('live: false keeps the form through router.refresh()', async function (assert) {
    await this.open('/payout', {
      routes: { payout: stepUp() },
      templates: { payout: FormPage },
    });
    const kept = typeDraft();
    await this.change({ password: false });
    await rest();
    assert.true(kept());
    this.router.refresh();
    await rest();
    assert.true(kept(), place());
  });
  test('live: false is asked again on the way into a child', async function (assert) {
    await this.open('/payout', {
      routes: { payout: stepUp() },
      templates: { payout: FormPage },
    });
    const kept = typeDraft();
    await this.change({ password: false });
    await this.to('payout.confirm');
    assert.strictEqual(place(), '/password password');
    assert.false(kept());
  });
  test('live: false keeps the form when a link to the same page is clicked', async function (assert) {
    await this.open('/payout', {
      routes: { payout: stepUp() },
      templates: { payout: FormPage },
    });
    const kept = typeDraft();
    await this.change({ password: false });
    await this.to('payout');
    await this.to('/payout');
    assert.true(kept(), place());
  });
  test('live: false, another tab signs in as Bob, who confirms and retries', async function (assert) {
    await this.open('/payout', {
      routes: { payout: stepUp() },
      templates: { payout: FormPage },
    });
    const kept = typeDraft();
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    assert.strictEqual(place(), '/password password');
    await this.change({ password: true }, 'bob');
    await this.retry();
    assert.strictEqual(location.pathname, '/payout');
    assert.false(kept());
  });
  test('factor, terms and password in turn, from a guest with a query', async function (assert) {
    Object.assign(this.db.ada, {
      terms: false,
      factor: false,
      password: false,
    });
    await this.open('/search?q=x', {
      who: null,
      rules: [TWO, TERMS],
      routes: { search: withQuery(stepUp()) },
      substates: ['error', 'loading'],
    });
    await this.session.signIn(this.data());
    await rest();
    for (const k of ['factor', 'terms', 'password']) {
      assert.strictEqual(place(), `/${k} ${k}`);
      await this.change({ [k]: true });
      await this.retry();
    }
    assert.strictEqual(place(), '/search?q=x search');
    assert.strictEqual(this.can.lastDenial, null);
  });
  test('lastDenial ends once retry() has got through a page that redirects', async function (assert) {
    this.db.ada.terms = false;
    await this.open('/', {
      rules: [TERMS],
      routes: {
        index: class extends LoggingRoute {
          beforeModel() {
            this.router.replaceWith('dashboard');
          }
        },
      },
    });
    await this.change({ terms: true });
    await this.retry();
    assert.strictEqual(place(), '/dashboard dashboard');
    assert.strictEqual(this.can.lastDenial?.url, undefined);
  });
  test('lastDenial is set when an unsaved-changes prompt aborts the move and retries it', async function (assert) {
    await this.open('/secret', { rules: [TERMS] });
    let held;
    this.router.on('routeWillChange', (t) => {
      if (!held && t.to?.name === 'terms') {
        held = t;
        t.abort();
      }
    });
    await this.change({ terms: false });
    await rest();
    held.retry();
    await rest();
    assert.strictEqual(place(), '/terms terms');
    assert.strictEqual(this.can.lastDenial?.url, '/secret');
  });
  test('retry() from the error substate of a link keeps the page before it in the history', async function (assert) {
    await this.open('/about', {
      settings: {},
      routes: { 'project.member': manage() },
    });
    await this.to('dashboard');
    await this.to('/p/2/m/3');
    const before = place();
    await this.change({ owns: ['2'] });
    await this.retry();
    assert.strictEqual(location.pathname, '/p/2/m/3');
    await go(-1);
    assert.strictEqual(location.pathname, '/dashboard', before);
  });
  test('retry() for a page lost to the error substate, with modelFor', async function (assert) {
    await this.open('/p/1/m/3', {
      settings: {},
      substates: ['error', 'project.error'],
      routes: { 'project.member': manage() },
    });
    await this.change({ owns: [] });
    await rest();
    assert.strictEqual(place(), '/p/1/m/3 project project.error');
    assert.strictEqual(this.can.lastDenial?.reason, 'owners');
    await this.change({ owns: ['1'] });
    await this.retry();
    assert.strictEqual(place(), '/p/1/m/3 project project.member');
  });
  test('retry() that is refused again, twice, stays', async function (assert) {
    await this.open('/p/2/m/3', { routes: { 'project.member': manage() } });
    await this.retry();
    await this.retry();
    assert.strictEqual(place(), '/forbidden forbidden');
    assert.strictEqual(this.can.lastDenial.url, '/p/2/m/3');
  });
  test('terms page with a guard of its own, and retry()', async function (assert) {
    this.db.ada.terms = false;
    this.define(
      'offer',
      class extends Ability {
        get canSee() {
          return !this.user?.terms;
        }
      },
    );
    await this.open('/secret', {
      rules: [TERMS],
      routes: {
        terms: routeWith(authorize('see offer', { redirectTo: 'dashboard' })),
      },
    });
    await this.change({ terms: true });
    await this.retry();
    assert.strictEqual(place(), '/secret secret');
  });
  test("a redirectTo page whose own guard says no leads on to that guard's redirectTo", async function (assert) {
    this.db.ada.password = false;
    this.db.ada.factor = false;
    await this.open('/payout', {
      routes: {
        payout: stepUp(),
        password: routeWith(
          authorize('skip factor in account', { redirectTo: 'factor' }),
        ),
      },
    });
    assert.strictEqual(
      place(),
      '/factor factor',
      find('[data-error]')?.dataset.error,
    );
  });
  test('sign-out on terms, and Bob signs in', async function (assert) {
    this.db.ada.terms = false;
    await this.open('/secret', { rules: [TERMS] });
    await this.to('logout');
    assert.strictEqual(place(), '/login login');
    await this.session.signIn(this.data('bob'));
    await rest();
    assert.strictEqual(place(), '/ index');
    assert.strictEqual(this.can.lastDenial, null);
  });
  test('a remote rule over all routes is down: logout works', async function (assert) {
    this.server.down = true;
    await this.open('/secret', {
      rules: [['use note', { redirectTo: 'terms' }]],
      substates: ['error', 'loading'],
    });
    assert.strictEqual(place(), '/secret error');
    await this.to('logout');
    assert.strictEqual(place(), '/login login');
  });
  test('Back from terms after a lost page', async function (assert) {
    await this.open('/about', { rules: [TERMS] });
    await this.to('dashboard');
    await this.to('secret');
    await this.change({ terms: false });
    await rest();
    await go(-1);
    await rest();
    assert.strictEqual(place(), '/terms terms');
    await go(-1);
    await rest();
    assert.strictEqual(place(), '/about about');
  });
  test('leaving a project from a modelFor page, then Back', async function (assert) {
    await this.open('/p/1/m/3', {
      routes: {
        project: projectRoute(
          authorize('view project', { on: 'model', live: false }),
        ),
        'project.member': manage(),
      },
    });
    await this.change({ owns: [], sees: [] });
    await this.to('dashboard');
    assert.deepEqual(this.traceOf('forbidden'), []);
    await go(-1);
    await rest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('view as a user who lacks terms, then stop', async function (assert) {
    this.owner.register('service:can', ViewingCan);
    await this.open('/p/1/m/3', {
      rules: [TERMS],
      routes: { 'project.member': manage() },
    });
    this.can.viewAs({ ...this.db.bob, terms: false });
    await rest();
    assert.strictEqual(place(), '/terms terms');
    this.can.viewAs(null);
    await rest();
    await this.to('/p/1/m/3');
    assert.strictEqual(place(), '/p/1/m/3 project project.member');
  });
  test('view as: a token refresh keeps the form, with a remote guard', async function (assert) {
    this.owner.register('service:can', ViewingCan);
    await this.open('/secret', {
      routes: { secret: routeWith(authorize('edit note')) },
      templates: { secret: FormPage },
    });
    this.can.viewAs(this.db.bob);
    await rest();
    const kept = typeDraft();
    this.renew();
    await rest();
    assert.true(kept());
  });
  test('view as: live: false is asked for the viewed user', async function (assert) {
    this.owner.register('service:can', ViewingCan);
    await this.open('/payout', { routes: { payout: stepUp() } });
    this.can.viewAs(this.db.bob);
    await rest();
    assert.strictEqual(place(), '/password password');
  });
  test('can-visit in a layout follows the project, with a loading substate', async function (assert) {
    await this.open('/p/1/overview', {
      substates: ['error', 'project.loading'],
      routes: {
        ...tabs(),
        'project.overview': class extends LoggingRoute {
          model() {
            return slow(10);
          }
        },
      },
      templates: {
        project: <template>
          {{#if (canVisit "project.settings.billing")}}<li
            >billing</li>{{/if}}{{outlet}}
        </template>,
      },
    });
    assert.strictEqual(lis(), 'billing');
    await this.to('/p/2/overview');
    assert.strictEqual(lis(), '');
    await go(-1);
    await rest();
    assert.strictEqual(lis(), 'billing');
  });
  test('can-visit of a modelFor page takes a child id, and the project from the page', async function (assert) {
    await this.open('/p/1/overview', {
      routes: { 'project.member': manage() },
    });
    assert.true(await this.can.canVisitAsync('project.member', '3'));
    assert.false(
      await this.can.canVisitAsync('project.member', { id: '2' }, '3'),
    );
  });
  test('the layout keeps its form when a rule over all routes is down on a move between its pages', async function (assert) {
    await this.open('/app/notes', {
      rules: [['use note', { redirectTo: 'terms' }]],
      substates: ['error', 'app.error'],
      templates: { app: FormPage },
    });
    const kept = typeDraft();
    this.server.down = true;
    this.renew();
    await rest();
    await this.to('app.home');
    assert.true(kept(), place());
  });
  test('the layout keeps its form when the password page is asked for and done', async function (assert) {
    this.db.ada.password = false;
    await this.open('/app/notes', {
      rules: [['use note', { redirectTo: 'terms' }]],
      substates: ['error', 'loading'],
      routes: {
        'app.home': routeWith(
          authorize('skip password in account', {
            redirectTo: 'app.terms',
            live: false,
          }),
        ),
      },
      templates: { app: FormPage },
    });
    const kept = typeDraft();
    await this.to('app.home');
    assert.true(kept(), place());
    await this.change({ password: true });
    await this.retry();
    assert.true(kept(), place());
  });
});
