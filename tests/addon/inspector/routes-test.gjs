import { click, settled } from '@ember/test-helpers';
import { setupDemo, visitAs } from 'dummy/tests/acceptance/setup';
import { Box } from 'dummy/tests/helpers/app';
import {
  adminsOnly,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { access, authorize } from 'ember-abilities';
import AbilityInspector from 'ember-abilities/inspector';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';
import {
  all,
  factsOf,
  HISTORY,
  listed,
  one,
  openTab,
  press,
  search,
  textOf,
  texts,
} from './panel';

const application = hbs`
  <AbilityInspector @open={{true}} />
  <p id="link">{{can-visit "admin.users"}}</p>
  {{outlet}}
`;

const route = (name) =>
  textOf(one(`[data-key="${name}"]`)).replace(/ force yes no/g, '');
const answers = (...names) =>
  names.map((name) => texts(`[data-key="${name}"] .badge`)[0]);

module('inspector: routes', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.owner.register('component:ability-inspector', AbilityInspector);
    this.start = (as, { routes, ...options } = {}) =>
      this.boot('/about', {
        as,
        templates: { application },
        routes: {
          about: routeWith(access('public')),
          admin: adminsOnly(),
          doc: routeWith(authorize('edit area', { on: 'model' })),
          ...routes,
        },
        ...options,
      });
  });

  test('lists each page with its guards, and marks those that have none', async function (assert) {
    await this.start('reader');
    await openTab('Routes');

    assert.deepEqual(
      texts('h4').filter((name) =>
        /^(admin|app|file|index)|error|loading/.test(name),
      ),
      ['admin.index', 'admin.reports', 'admin.users', 'fileless', 'index'],
    );
    assert.deepEqual(
      ['about', 'secret', 'admin.users', 'doc.edit', 'login'].map(route),
      [
        'yes about current public',
        'yes secret unguarded',
        'no admin.users no enter area inherited from admin Admins only',
        'depends doc.edit depends edit area on the model, inherited from doc',
        'no login no guests only',
      ],
    );

    await search('unguarded');
    assert.deepEqual(all('.card'), all('.card.unguarded'));
    assert.true(texts('h4').includes('secret'));
  });

  test('follows the user, and agrees with canVisit', async function (assert) {
    const names = ['about', 'admin.users', 'fileless', 'login', 'secret'];
    const byService = () =>
      names.map((name) => (this.can.canVisit(name) ? 'yes' : 'no'));
    await this.start('guest', { protect: true });
    this.session.handleAuthentication = () => {};
    await openTab('Routes');

    assert.deepEqual(answers(...names), ['yes', 'no', 'no', 'yes', 'no']);
    assert.deepEqual(answers(...names), byService());
    assert.strictEqual(
      route('admin.users'),
      'no admin.users no signed in by protectRoutes not asked enter area inherited from admin',
    );

    await this.session.signIn({ user: USERS.admin });
    await settled();
    assert.deepEqual(answers(...names), ['yes', 'yes', 'yes', 'no', 'yes']);
    assert.deepEqual(answers(...names), byService());
  });

  test('runs no hook, loads no lazy route, and tells no listener', async function (assert) {
    await this.start('admin', { routes: { lazy: adminsOnly() } });
    const heard = [];
    this.can.onDecision(({ string }) => heard.push(string));
    this.log.length = 0;
    await openTab('Routes');

    assert.deepEqual(this.log, []);
    assert.deepEqual(heard, []);
    assert.false(this.owner.hasRegistration('route:lazy'));
  });

  test('a route whose bundle has not loaded is unknown, not unguarded', async function (assert) {
    await this.start('guest', { protect: true });
    // As Embroider's router tells of a bundle.
    // eslint-disable-next-line ember/no-private-routing-service
    this.owner.lookup('router:main').lazyRoute = (name) => name === 'lazy';
    await openTab('Routes');

    assert.deepEqual(answers('lazy'), ['unknown']);
    assert.true(route('lazy').includes('has not loaded'));
    assert.strictEqual(one('.unguarded[data-key=lazy]'), null);
  });

  test('asks a rule once for all its routes, and only while the tab shows', async function (assert) {
    const isOpen = new Box(true);
    let runs = 0;
    const guarded = (answer) => adminsOnly({ attributes: { answer } });
    await this.start('reader', {
      routes: {
        search: guarded(async () => (runs++, isOpen.value)),
        secret: guarded(() => {
          throw new Error('Broken');
        }),
      },
    });
    await openTab('Routes');
    await search('se');
    assert.deepEqual(answers('search', 'secret'), ['yes', 'failed']);
    assert.strictEqual(runs, 1);

    isOpen.value = false;
    await settled();
    assert.deepEqual(answers('search'), ['no']);

    await openTab('User');
    isOpen.value = true;
    await settled();
    assert.strictEqual(runs, 2);
  });

  test('explains can-visit, whose guard can be forced open', async function (assert) {
    await this.start('reader');
    assert.deepEqual(listed(), { 'can-visit admin.users': ['no Admins only'] });
    assert.true(factsOf('can-visit admin.users').Asked.includes('lacks role'));
    assert.deepEqual(listed(HISTORY), {});

    await press('Force enter area to yes');
    assert.dom('#link').hasText('true');
    await this.router.transitionTo('admin.users');
    await settled();
    assert.deepEqual(listed(HISTORY), {
      'enter area': ['yes by an override forced enforced'],
    });

    assert.dom('[data-page="admin.users"]').exists();
    await press('Reset all');
    assert.dom('[data-page="admin.users"]').doesNotExist();
  });
});

module('Demo: the inspector', function (hooks) {
  setupDemo(hooks);

  test('finds the guards of nested routes in their files', async function (assert) {
    await visitAs('reader', '/');
    await click(one('.launcher'));
    await openTab('Routes');

    assert.deepEqual(['posts.new', 'posts.edit'].map(route), [
      'no posts.new no write post Only authors can write posts.',
      'depends posts.edit yes signed in depends edit post on the model',
    ]);
  });
});
