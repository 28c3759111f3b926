import { action } from '@ember/object';
import { atRest, named, nextTask } from 'dummy/tests/helpers/forms';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  asking,
  go,
  LoggingRoute,
  place,
  setupRouting,
  shownError,
} from 'dummy/tests/helpers/routing';
import { CanService } from 'ember-abilities';
import { module, test } from 'qunit';

const refusal = () => Object.assign(new Error('Members only'), { status: 403 });

class Application extends LoggingRoute {
  async beforeModel() {
    await this.session.setup();
  }

  @action
  error(error, transition) {
    if (error.status !== 403) return true;
    this.can.refuse(transition, error.message, { plan: 'pro' });
  }
}

const refusingIn = (hook) =>
  class extends LoggingRoute {
    async [hook](...args) {
      await nextTask();
      this.can.refuse(args.at(-1), 'Members only', { plan: 'pro' });
    }
  };

class Fetching extends LoggingRoute {
  async model() {
    await nextTask();
    throw refusal();
  }
}

const WAYS = {
  beforeModel: { secret: refusingIn('beforeModel') },
  model: { secret: refusingIn('model') },
  afterModel: { secret: refusingIn('afterModel') },
  'an error action': { secret: Fetching, application: Application },
  'a hook, under such an action': {
    secret: refusingIn('model'),
    application: Application,
  },
};
const substates = ['error', 'loading'];

module('routing: refuse()', function (hooks) {
  setupRouting(hooks);

  for (const start of ['/secret', '/about']) {
    const on = start === '/secret' ? 'the first load' : 'a link';
    const visit = async (context, options) => {
      await context.boot(start, { substates, ...options });
      if (start === '/about') await context.link('secret');
      await atRest();
    };

    test.each(
      `on ${on}, it sends a user to forbiddenRoute from`,
      WAYS,
      async function (assert, routes) {
        await visit(this, {
          as: 'reader',
          routes,
          settings: { forbiddenRoute: 'forbidden' },
        });
        const { url, reason, details } = this.can.lastDenial;
        assert.strictEqual(place(), '/forbidden forbidden');
        assert.deepEqual(
          [url, reason, details],
          ['/secret', 'Members only', { plan: 'pro' }],
        );
        assert.false(this.log.includes('secret:render'));
        assert.strictEqual(this.session.loads.length, 1, 'it reloads nothing');
      },
    );

    test.each(
      `on ${on}, it shows a ForbiddenError from`,
      WAYS,
      async function (assert, routes) {
        await visit(this, { as: 'reader', routes });
        const { model } = this.owner.lookup('controller:error');
        assert.strictEqual(shownError(), 'Members only');
        assert.deepEqual(
          [model.name, model.details],
          ['ForbiddenError', { plan: 'pro' }],
        );
        assert.false(this.log.includes('secret:render'));
      },
    );

    test.each(
      `on ${on}, it sends a guest to sign in from`,
      WAYS,
      async function (assert, routes) {
        await visit(this, { routes });
        assert.strictEqual(place(), '/login login');
        assert.strictEqual(
          this.session.attemptedTransition.intent.url,
          '/secret',
        );
      },
    );

    test.each(
      `on ${on}, with no page for it, the user is not stranded by`,
      WAYS,
      async function (assert, routes) {
        await visit(this, { as: 'reader', routes, substates: ['loading'] });
        assert.strictEqual(place(), '/ index');
      },
    );
  }

  test.each(
    "under an error action that refuses, a guard's own denial is as it was, on",
    named(['the way in', 'the page']),
    async function (assert, when) {
      await this.boot('/secret', {
        as: when === 'the page' ? 'admin' : 'reader',
        routes: { application: Application, secret: adminsOnly() },
      });
      if (when === 'the page') this.session.currentUser = { id: 'admin' };
      await atRest();
      assert.strictEqual(place(), '/secret error');
      assert.strictEqual(shownError(), 'Admins only');
      assert.strictEqual(this.can.lastDenial.string, 'enter area');
    },
  );

  test("a 403 for a guard's rule is a refusal too", async function (assert) {
    await this.boot('/secret', {
      as: 'reader',
      routes: {
        application: Application,
        secret: asking(() => Promise.reject(refusal())),
      },
      settings: { forbiddenRoute: 'forbidden' },
    });
    await atRest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a forbidden route that is refused too ends on the error page, with the reason', async function (assert) {
    await this.boot('/secret', {
      as: 'reader',
      routes: {
        application: Application,
        secret: Fetching,
        forbidden: Fetching,
      },
      settings: { forbiddenRoute: 'forbidden' },
    });
    await atRest();
    assert.strictEqual(shownError(), 'Members only');
  });

  test('a refusal that comes after the user has gone on moves nobody', async function (assert) {
    const reply = deferred();
    class Slow extends LoggingRoute {
      async model(_, transition) {
        await reply.promise;
        this.can.refuse(transition);
      }
    }
    await this.boot('/', { as: 'reader', routes: { secret: Slow } });
    this.router.transitionTo('secret');
    await pause();
    await this.link('about');
    reply.resolve();
    await atRest();
    assert.strictEqual(place(), '/about about');
    assert.strictEqual(this.can.lastDenial, null);
  });

  test('a page that is refused at a refresh goes, even with no page to say so', async function (assert) {
    let isRefused = false;
    class Secret extends LoggingRoute {
      beforeModel(transition) {
        if (isRefused) this.can.refuse(transition);
      }
    }
    await this.boot('/secret', {
      as: 'reader',
      routes: { secret: Secret },
      substates: [],
    });
    isRefused = true;
    this.router.refresh().catch(() => {});
    await atRest();
    assert.strictEqual(place(), '/ index');
  });

  test('Back leads to the page before', async function (assert) {
    await this.boot('/about', {
      as: 'reader',
      routes: WAYS['an error action'],
      settings: { forbiddenRoute: 'forbidden' },
    });
    await this.link('secret');
    await atRest();
    await go(-1);
    assert.strictEqual(place(), '/about about');
  });

  test('bad input gets a clear error', function (assert) {
    assert.throws(() => this.can.refuse('Nope'), /needs the hook's transition/);
    assert.throws(
      () => this.can.refuse({ abort() {} }, refusal()),
      /reason as a string/,
    );
  });

  test("an app's own refuse works as it did", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        refuse = 'politely';
      },
    );
    await this.boot('/secret', {
      as: 'reader',
      routes: { secret: adminsOnly() },
    });
    assert.strictEqual(shownError(), 'Admins only');
    assert.strictEqual(this.can.refuse, 'politely');
  });
});
