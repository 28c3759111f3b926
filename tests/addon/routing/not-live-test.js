import { find, settled } from '@ember/test-helpers';
import { place, routeWith, shownError } from 'dummy/tests/helpers/routing';
import { authorize } from 'ember-abilities';
import { module, test } from 'qunit';
import { setupGuards, through } from './guards-setup';

const KINDS = {
  'before the model': [{}],
  'on the model': [{ on: 'model' }],
  "on a parent's model": [{ modelFor: 'doc' }],
};
const EDIT = '/docs/7/edit doc doc.edit';

module('routing: live: false', function (hooks) {
  setupGuards(hooks);

  hooks.beforeEach(function () {
    this.gate.value = true;
    this.once = (options) =>
      authorize(
        ...through(this.gate, {
          live: false,
          redirectTo: 'forbidden',
          ...options,
        }),
      );
    this.start = (options, routes) =>
      this.boot('/docs/7/edit', {
        as: 'reader',
        routes: routes ?? { 'doc.edit': routeWith(this.once(options)) },
      });
  });

  test.each(
    'the page stays when the rule turns, until it is entered again',
    KINDS,
    async function (assert, [options]) {
      await this.start(options);
      const page = find('[data-page="doc.edit"]');

      await this.turn(false);
      await this.refreshToken('reader');
      this.can.refresh();
      await this.session.reloadUser();
      await this.link({ queryParams: { q: 'a' } });
      await this.link({ queryParams: { q: '' } });
      assert.strictEqual(place(), EDIT);
      assert.strictEqual(find('[data-page="doc.edit"]'), page);
      assert.strictEqual(this.can.lastDenial, null);

      await this.link('about');
      await this.link('/docs/7/edit');
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test.each(
    'another person is asked about',
    KINDS,
    async function (assert, [options]) {
      this.gate.value = ({ user }) => user?.id !== 'third';
      await this.start(options);
      await this.become('admin');
      assert.strictEqual(place(), EDIT);

      await this.become({ id: 'third' });
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test('it is not live for a second person either', async function (assert) {
    await this.start();
    await this.become('admin');
    await this.turn(false);
    assert.strictEqual(place(), EDIT);
  });

  test('signing out leaves the page', async function (assert) {
    this.gate.value = ({ user }) => user !== null;
    await this.start();
    this.session.handleInvalidation = () => {};
    await this.signOut();
    assert.strictEqual(place(), '/login login');
  });

  test('a live guard beside it still moves the user off', async function (assert) {
    const live = authorize(...through(this.gate, { redirectTo: 'about' }));
    await this.start({}, { 'doc.edit': routeWith(this.once(), live) });
    await this.turn(false);
    assert.strictEqual(place(), '/about about');
  });

  test('on a parent, it stays off after a move between children', async function (assert) {
    await this.start({}, { doc: routeWith(this.once()) });
    await this.link('doc.index');
    await this.turn(false);
    assert.strictEqual(place(), '/docs/7 doc doc.index');

    await this.link('/docs/8');
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('can-visit follows the rule', async function (assert) {
    await this.start();
    assert.true(this.can.canVisit('doc.edit'));
    this.gate.value = false;
    await settled();
    assert.false(this.can.canVisit('doc.edit'));
  });

  test('a redirectTo that is no route lets nobody in', async function (assert) {
    await this.start({ redirectTo: 'nope' });
    assert.true(shownError().includes('no "nope" route'));
    assert.deepEqual(this.traceOf('doc.edit'), []);
  });
});
