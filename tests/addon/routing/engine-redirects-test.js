import Engine from '@ember/engine';
import Route from '@ember/routing/route';
import EmberRouter from '@ember/routing/router';
import { service } from '@ember/service';
import { currentRouteName, settled, visit } from '@ember/test-helpers';
import { addShortcuts, Box, useApp } from 'dummy/tests/helpers/app';
import { Ability, authorize } from 'ember-abilities';
import { setupApplicationTest } from 'ember-qunit';
import Resolver from 'ember-resolver';
import { module, test } from 'qunit';

const isOpen = new Box(false);

class StockAbility extends Ability {
  get canCount() {
    return isOpen.value;
  }
}

const counting = (redirectTo) =>
  @authorize('count stock', { redirectTo })
  class extends Route {};

class Refunds extends Route {
  @service can;

  async beforeModel(transition) {
    await this.can.guard(transition, 'count stock', { redirectTo: 'basket' });
  }
}

const ROUTES = {
  stock: counting('basket'),
  orders: counting('index'),
  reports: counting('about'),
  prices: counting('shop.basket'),
  refunds: Refunds,
};

class Shop extends Engine {
  modulePrefix = 'shop';
  Resolver = Resolver.withModules(
    Object.fromEntries(
      Object.entries(ROUTES).map(([name, Class]) => [
        `shop/routes/${name}`,
        { default: Class },
      ]),
    ),
  );

  buildInstance(...args) {
    const instance = super.buildInstance(...args);
    // As ember-engines shares a service that the engine lists in its dependencies.
    instance.register('service:can', Shop.host.lookup('service:can'), {
      instantiate: false,
    });
    return instance;
  }
}

class Router extends EmberRouter {
  location = 'none';
}
Router.map(function () {
  this.route('about');
  this.mount('shop');
});

function shopRoutes() {
  for (const name of ['basket', ...Object.keys(ROUTES)]) this.route(name);
}

module('routing: redirectTo in an engine', function (hooks) {
  useApp(hooks, { 'abilities/stock': StockAbility });
  setupApplicationTest(hooks);
  addShortcuts(hooks);

  hooks.beforeEach(function () {
    isOpen.value = false;
    Shop.host = this.owner;
    this.owner.register('router:main', Router);
    this.owner.register('engine:shop', Shop);
    this.owner.register('route-map:shop', shopRoutes);
    this.open = (url) =>
      visit(url)
        .catch(() => {})
        .then(settled);
  });

  test.each(
    'it leads to',
    {
      "the engine's route": ['stock', 'shop.basket'],
      "the engine's route, where the host has one of that name": [
        'orders',
        'shop.index',
      ],
      "the engine's route, from guard()": ['refunds', 'shop.basket'],
      "the host's route, where the engine has none": ['reports', 'about'],
      'a route that is named in full': ['prices', 'shop.basket'],
    },
    async function (assert, [page, expected]) {
      await this.open(`/shop/${page}`);
      assert.strictEqual(currentRouteName(), expected);
    },
  );

  test("a lost page leads to the engine's route", async function (assert) {
    isOpen.value = true;
    await this.open('/shop/stock');
    assert.strictEqual(currentRouteName(), 'shop.stock');

    isOpen.value = false;
    await settled();
    assert.strictEqual(currentRouteName(), 'shop.basket');
  });
});
