import Engine from '@ember/engine';
import Route from '@ember/routing/route';
import { settled } from '@ember/test-helpers';
import { shownError } from 'dummy/tests/helpers/routing';
import { authorize } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import Resolver from 'ember-resolver';
import { module, test } from 'qunit';
import { protecting, setupGuards, through } from './guards-setup';

class OrderRoute extends Route {
  model({ id }) {
    return { id, owner: id };
  }
}

function routeMap() {
  this.route('terms');
  // The host has a route of the same name, which the engine's guards must not take for theirs.
  this.route('order');
  this.mount('shop');
}

function shopMap() {
  this.route('basket');
  this.route('order', { path: '/:id' }, function () {
    this.route('edit');
  });
}

module('routing: in an engine', function (hooks) {
  setupGuards(hooks);

  hooks.beforeEach(function () {
    const host = this.owner;
    this.start = (url, { guard, routes, basket = hbs`` }) => {
      const Edit = class extends Route {};
      guard?.(Edit);

      class Shop extends Engine {
        modulePrefix = 'shop';
        Resolver = Resolver.withModules({
          'shop/routes/order': { default: OrderRoute },
          'shop/routes/order/edit': { default: Edit },
          'shop/templates/basket': { default: basket },
        });

        buildInstance(...args) {
          const instance = super.buildInstance(...args);
          // As ember-engines shares a service, and as an engine gets an addon's helpers.
          instance.register('service:can', host.lookup('service:can'), {
            instantiate: false,
          });
          for (const name of ['helper:can-visit', 'helper:can-filter']) {
            const { class: helper } = host.factoryFor(name);
            instance.register(name, helper, { instantiate: false });
          }
          return instance;
        }
      }
      host.register('engine:shop', Shop);
      host.register('route-map:shop', shopMap);

      const pages = ['application', 'terms', 'order'];
      return this.boot(url, { as: 'reader', routeMap, pages, routes });
    };
    this.at = () => this.router.currentRouteName;
  });

  test("modelFor names the engine's own parent", async function (assert) {
    await this.start('/shop/reader/edit', {
      guard: authorize('edit area', {
        modelFor: 'order',
        redirectTo: 'basket',
      }),
    });
    assert.strictEqual(this.at(), 'shop.order.edit');
    assert.false(this.can.canVisit('shop.order.edit', { owner: 'admin' }));
    assert.true(
      await this.can.canVisitAsync('shop.order.edit', { owner: 'reader' }),
    );

    await this.link('/shop/admin/edit');
    assert.strictEqual(this.at(), 'shop.basket');
    assert.propContains(this.can.lastDenial, {
      url: '/shop/admin/edit',
      routeName: 'shop.order.edit',
    });
  });

  test('a modelFor that is no parent there is an error', async function (assert) {
    await this.start('/shop/reader/edit', {
      guard: authorize('edit area', { modelFor: 'basket' }),
    });
    assert.true(shownError().includes('modelFor: "basket"'));
  });

  test('live: false keeps the page', async function (assert) {
    this.gate.value = true;
    await this.start('/shop/7/edit', {
      guard: authorize(...through(this.gate, { live: false })),
    });
    await this.turn(false);
    assert.strictEqual(this.at(), 'shop.order.edit');
  });

  test("the host's rules cover it, and redirect to the host's route", async function (assert) {
    const application = protecting(through(this.gate, { redirectTo: 'order' }));
    await this.start('/shop/7/edit', { routes: { application } });
    assert.strictEqual(this.at(), 'order');

    await this.turn(true);
    await this.retry();
    assert.strictEqual(this.router.currentURL, '/shop/7/edit');

    await this.turn(false);
    assert.strictEqual(this.at(), 'order');
  });

  test('a rule may redirect into it, where the helpers work', async function (assert) {
    const rule = through(this.gate, { redirectTo: 'shop.basket' });
    await this.start('/terms', {
      routes: { application: protecting(rule) },
      basket: hbs`
        {{#each (can-filter "edit area" (array (hash owner="admin") (hash owner="reader"))) as |area|}}
          {{area.owner}}
        {{/each}}
      `,
    });
    await settled();
    assert.strictEqual(this.at(), 'shop.basket');
    assert.dom().hasText('reader');
  });
});
