import { settled } from '@ember/test-helpers';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { place, routeWith, shownError } from 'dummy/tests/helpers/routing';
import { authorize } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';
import { setupGuards, through } from './guards-setup';

const ownersOnly = (options) =>
  routeWith(authorize('edit area', { modelFor: 'doc', ...options }));
const doc = (id, owner = id) => ({ id, owner });

module('routing: modelFor', function (hooks) {
  setupGuards(hooks);

  hooks.beforeEach(function () {
    this.start = (url, edit = ownersOnly(), options) =>
      this.boot(url, {
        as: 'reader',
        routes: { 'doc.edit': edit },
        ...options,
      });
  });

  test("asks about the parent's model, before the route's own hooks", async function (assert) {
    await this.start('/docs/admin/edit');
    assert.strictEqual(shownError(), 'You are not allowed to do that.');
    assert.deepEqual(this.traceOf('doc.edit'), []);
    assert.deepEqual(this.can.lastDenial.model, doc('admin'));

    await this.link('/docs/reader/edit');
    assert.strictEqual(place(), '/docs/reader/edit doc doc.edit');
  });

  test('asks again when only the parent changes', async function (assert) {
    await this.start('/docs/reader/edit', ownersOnly({ redirectTo: 'about' }));
    this.log.length = 0;
    await this.link('doc.edit', doc('admin'));

    assert.strictEqual(place(), '/about about');
    assert.deepEqual(this.traceOf('doc.edit'), []);
  });

  test('guards a move from a sibling, and leaves the sibling open', async function (assert) {
    await this.start('/docs/admin', ownersOnly({ redirectTo: 'about' }));
    assert.strictEqual(place(), '/docs/admin doc doc.index');

    await this.link('doc.edit');
    assert.strictEqual(place(), '/about about');
  });

  test('runs no hook while an async rule is out', async function (assert) {
    const reply = deferred();
    const asked = [];
    this.gate.value = ({ model }) => (asked.push(model), reply.promise);
    await this.start(
      '/about',
      routeWith(authorize(...through(this.gate, { modelFor: 'doc' }))),
    );
    this.router.transitionTo('doc.edit', Promise.resolve(doc('7')));
    await pause();
    assert.deepEqual(asked, [doc('7')]);
    assert.deepEqual(this.traceOf('doc.edit'), []);

    reply.resolve(true);
    await settled();
    assert.strictEqual(place(), '/docs/7/edit doc doc.edit');
  });

  test('is live', async function (assert) {
    const owner = new Box('reader');
    await this.start('/about', ownersOnly({ redirectTo: 'about' }));
    await this.link('doc.edit', {
      id: '7',
      get owner() {
        return owner.value;
      },
    });
    assert.strictEqual(place(), '/docs/7/edit doc doc.edit');

    await this.turn('admin', owner);
    assert.strictEqual(place(), '/about about');
  });

  test('another person is asked about too', async function (assert) {
    await this.start('/docs/reader/edit', ownersOnly({ redirectTo: 'about' }));
    await this.become('admin');
    assert.strictEqual(place(), '/about about');
  });

  test("canVisit takes the parent's model, and says no to an id", async function (assert) {
    await this.start('/about');
    const answers = [[doc('reader')], [doc('admin')], ['reader'], []].map(
      (models) => this.can.canVisit('doc.edit', ...models),
    );
    assert.deepEqual(answers, [true, false, false, false]);
  });

  test('can-visit takes a model that is left out from the page', async function (assert) {
    await this.start('/docs/reader', undefined, {
      templates: { doc: hbs`<p id="link">{{can-visit "doc.edit"}}</p>` },
    });
    assert.dom('#link').hasText('true');

    await this.link('/docs/admin');
    assert.dom('#link').hasText('false');
  });

  test.each(
    'a name that is no parent is an error, and lets nobody in',
    ['nowhere', 'about', 'doc.index', 'doc.edit', 'edit', 'constructor'],
    async function (assert, modelFor) {
      this.gate.value = true;
      await this.start(
        '/docs/reader/edit',
        routeWith(authorize(...through(this.gate, { modelFor }))),
      );
      assert.true(shownError().includes(`modelFor: "${modelFor}"`));
      assert.deepEqual(this.traceOf('doc.edit'), []);
      assert.throws(() => this.can.canVisit('doc.edit', doc('7')), /modelFor/);
    },
  );

  test('a redirectTo that is no route keeps out even those who pass', async function (assert) {
    await this.start('/docs/reader/edit', ownersOnly({ redirectTo: 'nope' }));
    assert.true(shownError().includes('no "nope" route'));
    assert.deepEqual(this.traceOf('doc.edit'), []);
  });

  test.each(
    'a wrong option is refused where it is written',
    {
      'with on': [{ modelFor: 'doc', on: 'model' }, /"modelFor".*"on"/],
      empty: [{ modelFor: '' }, /"modelFor"/],
      null: [{ modelFor: null }, /"modelFor"/],
      'a list': [{ modelFor: ['doc'] }, /"modelFor"/],
      misspelt: [{ modelfor: 'doc' }, /"modelfor".*modelFor/],
      'live as text': [{ live: 'false' }, /"live"/],
      'live as null': [{ live: null }, /"live"/],
    },
    function (assert, [options, message]) {
      assert.throws(() => authorize('edit area', options), message);
    },
  );
});
