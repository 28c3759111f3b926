import Service, { service } from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { module, test } from 'qunit';
import {
  go,
  LoggingRoute,
  place,
  routeWith,
} from 'dummy/tests/helpers/routing';
import { UserSession } from 'dummy/tests/helpers/session';
import { typeDraft } from 'dummy/tests/helpers/forms';
import GuideSession from 'dummy/tests/addon/recipes/guide-session';
import { authorize } from 'ember-abilities';
import { lis, stepUp, withQuery } from './app-routes';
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

module('routing: substates and other tabs', function (hooks) {
  setup(hooks);
  const slowRoute = (Base = LoggingRoute, ms = 60) =>
    class extends Base {
      model() {
        return slow(ms, {});
      }
    };
  const ALL = ['error', 'loading', 'project.loading', 'project.error'];
  const missing = class extends LoggingRoute {
    model() {
      throw new Error('404');
    }
  };

  for (const [what, data, where] of [
    ['signs out', () => null, '/login login'],
    ['signs in as Bob', (t) => t.data('bob'), '/forbidden forbidden'],
  ]) {
    test(`another tab ${what} on a nested loading page`, async function (assert) {
      await this.open('/p/1/overview', {
        substates: ALL,
        routes: { 'project.member': slowRoute(manage()) },
      });
      this.router.transitionTo('/p/1/m/3');
      await wait(20);
      this.session.fromOtherTab(data(this));
      await rest(100);
      assert.strictEqual(place(), where);
      assert.false(this.log.includes('project.member:render'));
    });
    test(`another tab ${what} on a nested error page`, async function (assert) {
      await this.open('/p/1/m/3', {
        substates: ALL,
        routes: {
          project: projectRoute(authorize('manage project', { on: 'model' })),
          'project.member': missing,
        },
      });
      this.session.fromOtherTab(data(this));
      await rest();
      assert.strictEqual(place(), where);
    });
    test(`another tab ${what} during a refreshModel query change`, async function (assert) {
      await this.open('/search?q=a', {
        substates: ALL,
        routes: {
          search: withQuery(
            slowRoute(routeWith(authorize('skip password in account'))),
          ),
        },
      });
      this.router.transitionTo({ queryParams: { q: 'b' } });
      await wait(20);
      this.session.fromOtherTab(data(this));
      await rest(100);
      assert.strictEqual(place(), where);
    });
  }
  test("Bob, who arrives during the first load, does not get Ada's model", async function (assert) {
    const t = this;
    let once;
    await this.open('/secret', {
      substates: ALL,
      routes: {
        secret: class extends LoggingRoute {
          model() {
            const id = this.session.currentUser.id;
            if (!once) {
              once = true;
              setTimeout(() => t.session.fromOtherTab(t.data('bob')), 5);
            }
            return slow(30, id);
          }
        },
      },
      templates: {
        secret: <template>
          <li>{{@model}}</li>
        </template>,
      },
    });
    await rest(80);
    assert.strictEqual(lis(), 'bob');
  });
  test('a role is lost on a nested error page', async function (assert) {
    await this.open('/p/1/overview', {
      substates: ALL,
      routes: {
        project: projectRoute(authorize('manage project', { on: 'model' })),
        'project.member': missing,
      },
    });
    await this.to('/p/1/m/3');
    await this.change({ owns: [] });
    await rest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('a role is lost on a nested error page of a first load, with no forbidden route', async function (assert) {
    await this.open('/p/1/m/3', {
      settings: {},
      substates: ALL,
      routes: {
        project: projectRoute(authorize('manage project', { on: 'model' })),
        'project.member': missing,
      },
    });
    await this.change({ owns: [] });
    await rest();
    assert.strictEqual(place(), '/p/1/m/3 error');
  });
  test('sign-out on the error page of a first load, and back in', async function (assert) {
    let fails = true;
    await this.open('/p/1/m/3', {
      substates: ALL,
      routes: {
        'project.member': class extends LoggingRoute {
          model() {
            if (fails) throw new Error('500');
          }
        },
      },
    });
    await this.signOut();
    await rest();
    assert.strictEqual(place(), '/login login');
    fails = false;
    await this.session.signIn(this.data());
    await rest();
    assert.strictEqual(place(), '/p/1/m/3 project project.member');
  });
  test('new terms on the error page of a first load, then retry()', async function (assert) {
    let fails = true;
    await this.open('/p/1/m/3', {
      rules: [TERMS],
      substates: ALL,
      routes: {
        'project.member': class extends LoggingRoute {
          model() {
            if (fails) throw new Error('500');
          }
        },
      },
    });
    await this.change({ terms: false });
    await rest();
    assert.strictEqual(place(), '/terms terms');
    fails = false;
    await this.change({ terms: true });
    await this.retry();
    assert.strictEqual(place(), '/p/1/m/3 project project.member');
  });
  test('a query change keeps the form while a reload of the user hangs', async function (assert) {
    await this.open('/search', {
      rules: [['use note', { redirectTo: 'terms' }]],
      substates: ALL,
      routes: { search: withQuery(LoggingRoute) },
      templates: { search: FormPage },
    });
    const kept = typeDraft();
    this.session.load = () => slow(80, this.db.ada);
    this.renew();
    await wait(5);
    this.router.transitionTo({ queryParams: { q: 'b' } });
    await wait(25);
    assert.strictEqual(location.search, '?q=b');
    await rest();
    assert.true(kept());
  });
  test('a hook that adds a default query, on a guarded first load', async function (assert) {
    await this.open('/search', {
      rules: [['use note', { redirectTo: 'terms' }]],
      substates: ALL,
      routes: {
        search: class extends withQuery(stepUp()) {
          beforeModel(t) {
            if (!t.to.queryParams.q)
              this.router.replaceWith('search', { queryParams: { q: 'd' } });
          }
        },
      },
    });
    assert.strictEqual(place(), '/search?q=d search');
    await this.change({ password: false });
    await rest();
    assert.strictEqual(place(), '/search?q=d search');
  });
  test('a redirect hook into a denied child, then Back', async function (assert) {
    await this.open('/dashboard', {
      substates: ALL,
      routes: {
        'project.index': class extends LoggingRoute {
          redirect() {
            this.router.transitionTo('project.member', 3);
          }
        },
        'project.member': manage(),
      },
    });
    await this.to('/p/2');
    assert.strictEqual(place(), '/forbidden forbidden');
    assert.strictEqual(this.can.lastDenial.url, '/p/2/m/3');
    await go(-1);
    await rest();
    assert.strictEqual(place(), '/dashboard dashboard');
  });
  test("Back after a sign-out and Bob's sign-in loads Bob's model", async function (assert) {
    await this.open('/secret', {
      routes: {
        secret: class extends LoggingRoute {
          model() {
            return this.session.currentUser.id;
          }
        },
      },
      templates: {
        secret: <template>
          <li>{{@model}}</li>
        </template>,
      },
    });
    await this.to('dashboard');
    await this.signOut();
    await rest();
    await this.session.signIn(this.data('bob'));
    await rest();
    await go(-1);
    await rest();
    assert.strictEqual(lis(), 'bob');
  });

  function guide(t) {
    t.owner.register(
      'service:current-user',
      class extends Service {
        @service session;
        @tracked user = null;
        async load() {
          if (this.session.isAuthenticated)
            this.user = await slow(
              40,
              structuredClone(t.db[this.session.data.authenticated.sub]),
            );
        }
      },
    );
    t.owner.register(
      'service:session',
      class extends UserSession {
        @service('current-user') account;
        loadUser(...args) {
          return GuideSession.prototype.loadUser.apply(this, args);
        }
      },
    );
  }
  test('a current-user service: signing in shows no terms page to someone who has accepted', async function (assert) {
    guide(this);
    await this.open('/secret', { who: null, rules: [TERMS] });
    await this.session.signIn(this.data());
    await rest(80);
    assert.strictEqual(place(), '/secret secret');
    assert.deepEqual(this.traceOf('terms'), []);
    assert.strictEqual(this.can.lastDenial?.url, undefined);
  });
  test('a current-user service: signing in from another tab leads back', async function (assert) {
    guide(this);
    await this.open('/p/1/m/3', {
      who: null,
      routes: { 'project.member': manage() },
    });
    this.session.fromOtherTab(this.data());
    await rest(80);
    assert.strictEqual(place(), '/p/1/m/3 project project.member');
  });
  test("a current-user service: Bob does not enter on Ada's rights after she has signed out", async function (assert) {
    guide(this);
    await this.open('/dashboard', {
      routes: { index: routeWith(authorize('skip password in account')) },
    });
    await this.signOut();
    await rest();
    this.log.length = 0;
    await this.session.signIn(this.data('bob'));
    await rest(80);
    assert.deepEqual(this.traceOf('index'), []);
  });
  test("a current-user service: Bob's token from another tab does not keep Ada's rights", async function (assert) {
    guide(this);
    await this.open('/p/1/m/3', { routes: { 'project.member': manage() } });
    this.session.fromOtherTab(this.data('bob'));
    await rest(100);
    assert.notStrictEqual(
      place(),
      '/p/1/m/3 project project.member',
      `${place()}; user ${this.can.user?.id}; token of ${this.session.data.authenticated.sub}`,
    );
  });
  test('a current-user service: loading them again keeps the form', async function (assert) {
    guide(this);
    await this.open('/p/1/m/3', {
      rules: [TERMS],
      routes: { 'project.member': manage() },
      templates: { 'project.member': FormPage },
    });
    const kept = typeDraft();
    this.renew();
    this.router.refresh();
    await rest(80);
    assert.true(kept());
  });
});
