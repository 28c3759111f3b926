import Route from '@ember/routing/route';
import { findAll, settled } from '@ember/test-helpers';
import { withDefaults } from '@warp-drive/core/reactive';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { access, authorize } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';

const routes = () => ({
  about: routeWith(access('public')),
  admin: adminsOnly(),
  lazy: adminsOnly(),
  doc: routeWith(authorize('edit area', { on: 'model' })),
  search: adminsOnly({ attributes: { answer: async () => true } }),
});

const MENU = hbs`
  {{#each (array "about" "login" "fileless" "admin.users" "lazy" "search" null) as |name|}}
    {{#if (can-visit name)}}<nav>{{name}}</nav>{{/if}}
  {{/each}}
`;
const menu = () => findAll('nav').map((item) => item.textContent);

module('can-visit', function (hooks) {
  setupRouting(hooks);

  test('a menu follows the user, through parents, lazy routes and async rules', async function (assert) {
    await this.boot('/about', {
      routes: routes(),
      protect: true,
      templates: { about: MENU },
    });
    this.session.handleAuthentication = () => {};
    assert.deepEqual(menu(), ['about', 'login']);

    await this.session.signIn(dataFor(USERS.admin));
    await settled();
    assert.deepEqual(menu(), [
      'about',
      'fileless',
      'admin.users',
      'lazy',
      'search',
    ]);

    this.session.currentUser = USERS.reader;
    await settled();
    assert.deepEqual(menu(), ['about', 'fileless', 'search']);
    assert.deepEqual(
      ['admin', 'lazy', 'search'].flatMap(this.traceOf),
      [],
      'no hook ran',
    );
  });

  test('nothing guarded shows while the user is loading', async function (assert) {
    await this.boot('/about', {
      routes: routes(),
      protect: true,
      templates: { about: MENU },
    });
    this.session.handleAuthentication = () => {};
    const load = deferred();
    this.session.load = () => load.promise;
    await this.session.signIn({ roles: ['admin'] });
    await pause();
    assert.deepEqual(menu(), ['about']);
    load.resolve({});
  });

  test('a model rule needs the model: given, or on the current page', async function (assert) {
    await this.boot('/about', { as: 'reader', routes: routes() });
    const ask = (...models) => this.can.canVisit('doc.edit', ...models);

    assert.true(ask({ owner: 'reader' }));
    assert.true(ask({ owner: 'reader' }, { queryParams: { q: 1 } }));
    assert.deepEqual(
      [ask({ owner: 'other' }), ask('reader'), ask(null), ask()],
      [false, false, false, false],
    );

    await this.router.transitionTo('doc', 'reader');
    assert.deepEqual(
      [ask(), ask('other'), ask(undefined)],
      [true, false, false],
    );
  });

  test('the service says no where it would have to wait', async function (assert) {
    await this.boot('/about', { as: 'admin', routes: routes() });
    assert.deepEqual(
      [this.can.canVisit('search'), this.can.canVisit('lazy')],
      [false, false],
    );
    await settled();
    assert.true(this.can.canVisit('lazy'));
  });

  test('an unknown route is a clear error', async function (assert) {
    await this.boot('/about');
    assert.throws(
      () => this.can.canVisit('amdin'),
      /there is no route "amdin"/,
    );
    assert.throws(() => this.can.canVisit(7), /the name of a route/);
  });

  test("a child with no model hook has its parent's model", async function (assert) {
    @authorize('edit area', { on: 'model' })
    class EditRoute extends Route {}

    await this.boot('/about', {
      as: 'reader',
      routes: { 'doc.edit': EditRoute },
    });
    assert.true(this.can.canVisit('doc.edit', { owner: 'reader' }));
    assert.false(this.can.canVisit('doc.edit', { owner: 'other' }));
  });

  test('it answers for a WarpDrive schema record, and the route can be entered', async function (assert) {
    this.owner.register('service:store', WARP_DRIVE['services/store']);
    const store = this.owner.lookup('service:store');
    store.schema.registerResource(
      withDefaults({ type: 'doc', fields: [{ name: 'owner', kind: 'field' }] }),
    );
    const [own, other] = ['reader', 'admin'].map((id) =>
      store.push({ data: { type: 'doc', id, attributes: { owner: id } } }),
    );
    const templates = { doc: hbs``, 'doc.index': hbs`` };
    await this.boot('/about', { as: 'reader', routes: routes(), templates });

    assert.true(this.can.canVisit('doc', own));
    assert.false(await this.can.canVisitAsync('doc', other));
    // With no options after it, Ember itself would look for `queryParams` on the record.
    await this.link('doc', own, { queryParams: {} });
    assert.strictEqual(location.pathname, '/docs/reader');
  });

  test("development names modelFor where a route's model cannot be known", async function (assert) {
    const onModel = routeWith(authorize('edit area', { on: 'model' }));
    await this.boot('/about', {
      as: 'reader',
      routes: { 'doc.edit': onModel },
    });
    assert.false(this.can.canVisit('doc.edit', { id: 1, owner: 'reader' }));
    assert.strictEqual(
      this.logged.filter((line) => line.includes('modelFor')).length,
      1,
    );
  });
});
