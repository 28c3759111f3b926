import { action } from '@ember/object';
import { settled } from '@ember/test-helpers';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  asking,
  LoggingRoute,
  place,
  routeWith,
  setupRouting,
  shownError,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { authorize } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';

const settings = { forbiddenRoute: 'forbidden' };

class Broken extends LoggingRoute {
  model() {
    throw new Error('broken');
  }
}

module('routing: staying on a page, and leaving it', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.calls = 0;
    this.answer = true;
    this.rule = async () => (this.calls++, this.answer);
    this.demote = () => (
      (this.session.currentUser = { id: 'admin' }),
      settled()
    );
  });

  for (const substate of ['admin.error', 'admin.users_error']) {
    test.each(
      `the layout around ${substate} goes with`,
      {
        'the session': ['signOut', '/login login'],
        'the role': ['demote', '/admin/users error'],
      },
      async function (assert, [lose, expected]) {
        await this.boot('/admin/users', {
          as: 'admin',
          routes: { admin: adminsOnly(), 'admin.users': Broken },
          substates: ['error', substate],
        });
        assert.strictEqual(place(), `/admin/users admin ${substate}`);

        this.log.length = 0;
        await this[lose]();
        assert.strictEqual(place(), expected);
        assert.deepEqual(this.traceOf('admin'), []);
      },
    );
  }

  test.each(
    'an app that aborts one move keeps the page, until the sign-out, with',
    { 'a forbidden route': settings, 'an error substate': {} },
    async function (assert, settings) {
      let hasDraft = true;
      class Secret extends adminsOnly() {
        @action
        willTransition(transition) {
          if (hasDraft) transition.abort();
          hasDraft = false;
        }
      }
      await this.boot('/secret', {
        as: 'admin',
        routes: { secret: Secret },
        settings,
      });
      await this.demote();
      assert.strictEqual(place(), '/secret secret');

      await this.signOut();
      assert.strictEqual(place(), '/login login');
    },
  );

  test('saving a draft may change what the rule reads, and then retry the move', async function (assert) {
    const [isOpen, saves] = [new Box(true), new Box(0)];
    let move;
    class Secret extends asking(() => saves.value >= 0 && isOpen.value) {
      @action
      willTransition(transition) {
        if (move) return;
        move = transition.abort();
        saves.value++;
      }
    }
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: Secret },
      settings,
    });
    isOpen.value = false;
    await settled();
    assert.strictEqual(place(), '/secret secret');

    await move.retry();
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a page that is lost during a transition goes when that is aborted', async function (assert) {
    const about = class extends LoggingRoute {
      model() {
        return deferred().promise;
      }
    };
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly(), about },
      settings,
    });
    const transition = this.router.transitionTo('about');
    this.session.currentUser = { id: 'admin' };
    await pause();
    transition.abort();
    await pause();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test.each(
    'with no error template, a lost page goes even if',
    {
      'its destination fails': [() => ({ forbidden: Broken }), settings],
      'its destination denies': [() => ({ forbidden: adminsOnly() }), settings],
      'home denies': [() => ({ index: adminsOnly() }), {}],
    },
    async function (assert, [routes, settings]) {
      await this.boot('/secret', {
        as: 'admin',
        routes: { secret: adminsOnly(), ...routes() },
        settings,
        substates: [],
      });
      await this.demote();
      assert.dom('[data-page=secret]').doesNotExist();
      assert.dom('[data-page=application]').exists();
    },
  );

  test.each(
    'a rule that writes the tracked state that it reads keeps the page, and comes to rest',
    {
      'if it is async': (inFlight, rule) => async () => {
        inFlight.value++;
        try {
          return await rule();
        } finally {
          inFlight.value--;
        }
      },
      'if it catches every error': (inFlight, rule) => async () => {
        try {
          inFlight.value++;
          return await rule();
        } catch {
          return false;
        }
      },
    },
    async function (assert, wrap) {
      await this.boot('/secret', {
        as: 'admin',
        routes: { secret: asking(wrap(new Box(0), this.rule)) },
        settings,
      });
      await pause();
      assert.strictEqual(place(), '/secret secret');
      assert.true(this.calls <= 3, `${this.calls} calls`);
      assert.true(this.logged.join().includes('changes tracked state'));

      this.answer = false;
      this.session.refreshToken(dataFor(USERS.admin, { token: 2 }));
      await settled();
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test('so does one that writes it after an await', async function (assert) {
    const checks = new Box(0);
    const secret = asking(async () => {
      const before = checks.value;
      await this.rule();
      checks.value = before + 1;
      return this.calls < 100;
    });
    await this.boot('/secret', { as: 'admin', routes: { secret }, settings });
    await pause();
    assert.strictEqual(place(), '/secret secret');
    assert.true(this.calls < 30, `${this.calls} calls`);
  });

  test('a rule is still followed after its state has changed faster than it answers', async function (assert) {
    const answer = new Box(true);
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: asking(async () => answer.value) },
      settings,
    });
    for (let i = 0; i < 5; i++) {
      answer.value = deferred().promise;
      await pause();
    }
    answer.value = true;
    await settled();
    answer.value = false;
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a query parameter asks nothing, and a move between children asks once', async function (assert) {
    await this.boot('/docs/7/edit', {
      as: 'admin',
      routes: { doc: asking(this.rule) },
    });
    this.calls = 0;
    for (const q of ['a', 'ab']) await this.link({ queryParams: { q } });
    this.owner.lookup('controller:doc.edit').set('q', 'abc');
    await settled();
    assert.deepEqual(
      [place(), this.calls],
      ['/docs/7/edit?q=abc doc doc.edit', 0],
    );

    await this.link('doc.index');
    assert.strictEqual(this.calls, 1);
  });

  module('with refreshModel', function (hooks) {
    hooks.beforeEach(async function () {
      this.isOpen = new Box(true);
      const doc = asking(() => this.isOpen.value && this.rule());
      const edit = class extends LoggingRoute {
        queryParams = { q: { refreshModel: true } };
      };
      await this.boot('/docs/7/edit', {
        as: 'admin',
        routes: { doc, 'doc.edit': edit },
        settings,
      });
      this.calls = this.log.length = 0;
      this.models = () =>
        this.log.filter((entry) => entry === 'doc.edit:model').length;
    });

    test('another segment asks the rule', async function (assert) {
      this.answer = false;
      await this.link('doc.edit', 8, { queryParams: { q: 'b' } });
      assert.strictEqual(place(), '/forbidden forbidden');
    });

    test('a query parameter loads the model, and asks nothing', async function (assert) {
      for (const q of ['a', 'ab']) await this.link({ queryParams: { q } });
      this.owner.lookup('controller:doc.edit').set('q', 'abc');
      await settled();
      assert.deepEqual(
        [place(), this.models(), this.calls],
        ['/docs/7/edit?q=abc doc doc.edit', 3, 0],
      );
    });
  });

  test('a page that intermediateTransitionTo() shows is watched too', async function (assert) {
    await this.boot('/about', {
      as: 'reader',
      protect: true,
      routes: { secret: adminsOnly() },
      settings,
    });
    this.owner.lookup('route:about').intermediateTransitionTo('secret');
    await pause();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a user who signs out on the way to redirectTo goes to login', async function (assert) {
    const chunk = deferred();
    await this.boot('/about', {
      as: 'reader',
      protect: true,
      routes: { secret: adminsOnly({ redirectTo: 'lazy' }) },
      chunk: () => chunk.promise,
    });
    this.router.transitionTo('secret');
    await pause();
    await this.session.invalidate();
    chunk.resolve();
    await settled();
    assert.strictEqual(place(), '/login login');
  });

  test('entering waits for a new answer', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: asking(this.rule) },
      settings,
    });
    await this.link('about');
    const answer = deferred();
    this.answer = answer.promise;
    this.router.transitionTo('secret');
    await pause();
    assert.strictEqual(place(), '/about about');
    answer.resolve(false);
    await settled();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test.each(
    'the page stays while its rule is asked again, after',
    {
      'a token refresh': ({ session }) =>
        session.refreshToken(dataFor(USERS.admin, { token: 2 })),
      'can.refresh()': ({ can }) => can.refresh(),
    },
    async function (assert, askAgain) {
      await this.boot('/secret', {
        as: 'admin',
        routes: { secret: asking(this.rule) },
        substates: ['error', 'loading'],
      });
      const answer = deferred();
      this.answer = answer.promise;
      this.calls = this.log.length = 0;
      askAgain(this);
      await pause();
      assert.deepEqual([place(), this.calls], ['/secret secret', 1]);

      answer.resolve(false);
      await settled();
      assert.strictEqual(place(), '/secret error');
      assert.deepEqual(this.log, ['error:render']);
      assert.strictEqual(this.calls, 1, 'leaving does not ask again');
    },
  );

  test('can-visit follows a model that router.refresh() has replaced', async function (assert) {
    let owner = 'reader';
    await this.boot('/docs/7', {
      as: 'reader',
      routes: {
        doc: class extends LoggingRoute {
          model = () => ({ id: 7, owner });
        },
        'doc.edit': class extends routeWith(
          authorize('edit area', { on: 'model' }),
        ) {
          model = Object.getPrototypeOf(LoggingRoute.prototype).model;
        },
      },
      templates: { doc: hbs`<nav>{{can-visit "doc.edit"}}</nav>` },
    });
    assert.dom('nav').hasText('true');
    owner = 'other';
    await this.router.refresh();
    await settled();
    assert.dom('nav').hasText('false');
  });

  for (const [kind, first] of [
    ['an async', Promise.resolve(true)],
    ['a synchronous', true],
  ]) {
    test.each(
      `while it asks again after ${kind} yes, can-visit`,
      {
        'keeps it on a token refresh': [
          ({ session }) =>
            session.refreshToken(dataFor(USERS.admin, { token: 2 })),
          'true',
        ],
        'keeps it on can.refresh()': [({ can }) => can.refresh(), 'true'],
        'drops it for another person': [
          ({ session }) => session.fromOtherTab(dataFor(USERS.reader)),
          'false',
        ],
      },
      async function (assert, [askAgain, meanwhile]) {
        let answer = first;
        await this.boot('/about', {
          as: 'admin',
          routes: { secret: asking(() => answer) },
          templates: { about: hbs`<nav>{{can-visit "secret"}}</nav>` },
        });
        assert.dom('nav').hasText('true');

        const next = deferred();
        answer = next.promise;
        askAgain(this);
        await pause();
        assert.dom('nav').hasText(meanwhile);

        next.resolve(false);
        await settled();
        assert.dom('nav').hasText('false');
      },
    );
  }

  test('with OIDC, a sign-out in another tab takes the page away, and does not lead to the provider', async function (assert) {
    this.session.singleLogout = () => {};
    await this.boot('/secret', { as: 'admin', protect: true });
    this.session.fromOtherTab(null);
    await settled();
    assert.strictEqual(shownError(), 'You need to sign in.');
    assert.deepEqual(this.traceOf('login'), []);

    this.session.fromOtherTab(dataFor(USERS.admin));
    await pause();
    await settled();
    assert.strictEqual(place(), '/secret secret');
  });

  test('nor by way of home', async function (assert) {
    this.session.singleLogout = () => {};
    await this.boot('/secret', { as: 'admin', protect: true, substates: [] });
    this.session.fromOtherTab(null);
    await settled();
    assert.strictEqual(place(), '/secret');
  });
});
