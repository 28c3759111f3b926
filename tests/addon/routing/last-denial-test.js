import { settled } from '@ember/test-helpers';
import {
  go,
  LoggingRoute,
  place,
  routeWith,
  shownError,
} from 'dummy/tests/helpers/routing';
import { Ability, authorize } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';
import { setupGuards, through } from './guards-setup';

const details = { plan: 'pro' };

module('routing: lastDenial', function (hooks) {
  setupGuards(hooks);

  hooks.beforeEach(function () {
    const attributes = { gate: this.gate, details };
    this.start = (url, { routes, ...options } = {}) =>
      this.boot(url, {
        as: 'reader',
        settings: { forbiddenRoute: 'forbidden' },
        routes: {
          doc: routeWith(authorize('pass gate', { on: 'model', attributes })),
          secret: routeWith(authorize(...through(this.gate))),
          ...routes,
        },
        ...options,
      });
  });

  test.each(
    'it tells what was refused',
    {
      'a URL': [['/docs/7/edit?q=a']],
      'an id': [['doc.edit', '7', { queryParams: { q: 'a' } }]],
      'a model': [
        ['doc.edit', { id: '7', owner: '7' }, { queryParams: { q: 'a' } }],
      ],
    },
    async function (assert, [target]) {
      await this.start('/about');
      assert.strictEqual(this.can.lastDenial, null);
      await this.link(...target);

      const { retry, ...facts } = this.can.lastDenial;
      assert.deepEqual(facts, {
        url: '/docs/7/edit?q=a',
        routeName: 'doc.edit',
        string: 'pass gate',
        reason: 'Closed',
        details,
        model: { id: '7', owner: '7' },
      });

      await this.turn(true);
      await retry();
      await settled();
      assert.strictEqual(place(), '/docs/7/edit?q=a doc doc.edit');
      assert.strictEqual(this.can.lastDenial, null);
    },
  );

  test('it is tracked, and outlasts other pages and a token refresh', async function (assert) {
    await this.start('/about', {
      templates: { forbidden: hbs`{{this.can.lastDenial.url}}` },
    });
    this.owner.lookup('controller:forbidden').can = this.can;
    await this.link('secret');
    assert.dom().hasText('/secret');
    await this.link('/docs/7');
    assert.dom().hasText('/docs/7');

    await this.link('about');
    await this.refreshToken('reader');
    assert.strictEqual(this.can.lastDenial.url, '/docs/7');
  });

  test('only entering that very page ends it', async function (assert) {
    await this.start('/docs/7');
    await this.turn(true);
    await this.link('/docs/8');
    assert.strictEqual(this.can.lastDenial.url, '/docs/7');

    await this.link('doc', { id: 7 });
    assert.strictEqual(this.can.lastDenial, null);
  });

  test('a link whose model has no id can be retried too', async function (assert) {
    const draft = { title: 'New' };
    await this.start('/about');
    await this.link('doc.edit', draft);
    assert.strictEqual(this.can.lastDenial.url, undefined);

    await this.turn(true);
    await this.retry();
    assert.strictEqual(this.router.currentRouteName, 'doc.edit');
    assert.strictEqual(this.can.lastDenial, null);
  });

  test('a lost page is one too', async function (assert) {
    this.gate.value = true;
    await this.start('/docs/7/edit?q=a');
    await this.turn(false);
    assert.propContains(this.can.lastDenial, {
      url: '/docs/7/edit?q=a',
      routeName: 'doc.edit',
      details,
    });
  });

  test.each(
    'with an error substate, it can be retried',
    { refused: false, lost: true },
    async function (assert, isOpen) {
      this.gate.value = isOpen;
      await this.start('/secret', { settings: {} });
      await this.turn(false);
      assert.strictEqual(shownError(), 'Closed');
      assert.propContains(this.can.lastDenial, {
        url: '/secret',
        routeName: 'secret',
      });

      await this.turn(true);
      await this.retry();
      assert.strictEqual(place(), '/secret secret');
      assert.strictEqual(this.can.lastDenial, null);
    },
  );

  test('guard() sets it', async function (assert) {
    const rule = through(this.gate, { redirectTo: 'old' });
    class Search extends LoggingRoute {
      beforeModel(transition) {
        return this.can.guard(transition, ...rule);
      }
    }
    await this.start('/search?q=a', { routes: { search: Search } });
    assert.strictEqual(place(), '/old old');

    await this.turn(true);
    await this.retry();
    assert.strictEqual(place(), '/search?q=a search');
  });

  test.each(
    'Back skips the page that stood in the way',
    ['admin', 'admin.users', '/admin/users', '/admin?from=guard'],
    async function (assert, redirectTo) {
      const secret = routeWith(
        authorize(...through(this.gate, { redirectTo })),
      );
      await this.start('/about', { routes: { secret } });
      await this.link('secret');
      await this.turn(true);
      await this.retry();
      assert.strictEqual(place(), '/secret secret');

      await go(-1);
      assert.strictEqual(place(), '/about about');
    },
  );

  test('another person gets nothing of it, not even a kept retry()', async function (assert) {
    await this.start('/secret');
    const { retry } = this.can.lastDenial;
    await this.turn(true);
    await this.become('admin');
    assert.strictEqual(this.can.lastDenial, null);

    retry();
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');

    await this.become('reader');
    assert.strictEqual(this.can.lastDenial, null);
  });

  test("the model of a page that another person loses is not the first one's", async function (assert) {
    this.gate.value = ({ user }) => user?.id === 'reader';
    await this.start('/about');
    const loadedForReader = { id: '7' };
    await this.link('doc', loadedForReader);
    await this.become('admin');

    assert.strictEqual(place(), '/forbidden forbidden');
    assert.notStrictEqual(this.can.lastDenial?.model, loadedForReader);
  });

  test('signing out ends it', async function (assert) {
    await this.start('/secret');
    this.session.handleInvalidation = () => {};
    await this.signOut();
    assert.strictEqual(this.can.lastDenial, null);
  });

  test('a question, a failure and a route for guests leave it alone', async function (assert) {
    await this.start('/about');
    this.can.canVisit('secret');
    await this.can.canVisitAsync('secret');
    await this.link('login');
    await this.turn(() => Promise.reject(new Error('Down')));
    await this.link('secret');

    assert.strictEqual(shownError(), 'Down');
    assert.strictEqual(this.can.lastDenial, null);
  });
});

module('routing: the details of a denial', function (hooks) {
  setupGuards(hooks);

  class PlanAbility extends Ability {
    get canUse() {
      return this.deny('Upgrade', details);
    }

    async canAwait() {
      return this.deny('Upgrade', details);
    }

    get canNest() {
      return this.allows('use plan');
    }

    get canReword() {
      return this.allows('use plan') || this.deny('No');
    }

    get canPass() {
      return this.deny('Upgrade', details) || true;
    }

    get canCount() {
      return this.deny('Left', 0);
    }
  }

  hooks.beforeEach(function () {
    this.define('plan', PlanAbility);
  });

  test.each(
    'they reach a ForbiddenError and lastDenial',
    ['use plan', 'await plan', 'nest plan'],
    async function (assert, string) {
      await this.boot('/secret', {
        as: 'reader',
        routes: { secret: routeWith(authorize(string)) },
      });
      assert.strictEqual(this.can.lastDenial.details, details);
      await assert.rejects(
        (async () => this.can.authorize(string))(),
        (error) => error.details === details,
      );
    },
  );

  test('explain has them, and no such key without', async function (assert) {
    await this.boot('/about', {
      templates: {
        about: hbs`{{get (explain "await plan") "details.plan"}}`,
      },
    });
    assert.dom().hasText('pro');
    assert.strictEqual(this.can.explain('use plan').details, details);
    assert.strictEqual(this.can.explain('count plan').details, 0);
    assert.false('details' in this.can.explain('reword plan'));
    assert.false('details' in this.can.explain('pass plan'));
  });
});
