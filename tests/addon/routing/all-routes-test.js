import { settled } from '@ember/test-helpers';
import { Box } from 'dummy/tests/helpers/app';
import {
  adminsOnly,
  go,
  LoggingRoute,
  place,
  routeWith,
  shownError,
} from 'dummy/tests/helpers/routing';
import { access } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';
import { protecting, setupGuards, through } from './guards-setup';

module('routing: rules over all routes', function (hooks) {
  setupGuards(hooks);

  hooks.beforeEach(function () {
    this.second = new Box(false);
    // The first rule sends people to `old`, and the second to `admin`.
    this.start = (url, { rules, routes, ...options } = {}) =>
      this.boot(url, {
        as: 'reader',
        routes: {
          application: protecting(
            ...(rules ?? [
              through(this.gate, { redirectTo: 'old' }),
              through(this.second, { redirectTo: 'admin' }),
            ]),
          ),
          about: routeWith(access('public')),
          ...routes,
        },
        ...options,
      });
  });

  test.each(
    'no protected route runs a hook',
    { secret: '/secret', index: '/', doc: '/docs/7/edit', lazy: '/lazy' },
    async function (assert, url) {
      await this.start(url);
      assert.strictEqual(place(), '/old old');
      assert.deepEqual(this.traceOf('(secret|index|doc|lazy)'), []);
    },
  );

  test('a route with no file is covered, and a public one is not', async function (assert) {
    await this.start('/about');
    assert.strictEqual(place(), '/about about');
    await this.link('fileless');
    assert.strictEqual(place(), '/old old');
  });

  test('retry() leads through each rule to the page, and Back is no trap', async function (assert) {
    await this.start('/about');
    await this.link('/search?q=a');
    assert.strictEqual(place(), '/old old');

    await this.retry();
    assert.strictEqual(place(), '/old old', 'nothing has changed yet');

    await this.turn(true);
    await this.retry();
    assert.strictEqual(place(), '/admin admin admin.index');
    assert.strictEqual(this.can.lastDenial.url, '/search?q=a');

    await this.turn(true, this.second);
    await this.retry();
    assert.strictEqual(place(), '/search?q=a search');
    assert.strictEqual(this.can.lastDenial, null);

    await go(-1);
    assert.strictEqual(place(), '/about about');
  });

  test('a guest signs in first, and keeps the page that they wanted', async function (assert) {
    this.second.value = true;
    await this.start('/search?q=a', { as: 'guest' });
    assert.strictEqual(place(), '/login login');
    assert.strictEqual(this.can.lastDenial, null);

    await this.signIn('reader');
    assert.strictEqual(place(), '/old old');
    await this.turn(true);
    await this.retry();
    assert.strictEqual(place(), '/search?q=a search');
  });

  test("a rule's page needs a signed-in user", async function (assert) {
    await this.start('/old', { as: 'guest' });
    assert.strictEqual(place(), '/login login');
  });

  test("a later rule's page is behind the earlier rule", async function (assert) {
    await this.start('/admin/users');
    assert.strictEqual(place(), '/old old');

    await this.turn(true);
    await this.link('admin.users');
    assert.strictEqual(place(), '/admin/users admin admin.users');
  });

  test.each(
    'redirectTo may be nested, or a URL, and opens no sibling',
    ['admin.users', '/admin/users', '/admin/users?from=rule'],
    async function (assert, redirectTo) {
      await this.start('/secret', {
        rules: [through(this.gate, { redirectTo })],
      });
      assert.strictEqual(this.router.currentRouteName, 'admin.users');

      for (const sibling of ['admin.reports', 'admin']) {
        await this.link(sibling);
        assert.strictEqual(this.router.currentRouteName, 'admin.users');
      }
      assert.deepEqual(this.traceOf('admin.(reports|index)'), []);
    },
  );

  test.each(
    'a redirectTo of the home page opens no other',
    ['index', '/'],
    async function (assert, redirectTo) {
      await this.start('/secret', {
        rules: [through(this.gate, { redirectTo })],
      });
      assert.strictEqual(place(), '/ index');
      assert.deepEqual(this.traceOf('secret'), []);
    },
  );

  test('with no redirectTo, a denial goes where any other does', async function (assert) {
    await this.start('/secret', { rules: [through(this.gate)] });
    assert.strictEqual(shownError(), 'Closed');

    this.can.forbiddenRoute = 'forbidden';
    await this.link('search');
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test("it comes before the route's own guards", async function (assert) {
    await this.start('/secret', { routes: { secret: adminsOnly() } });
    assert.strictEqual(this.can.lastDenial.string, 'pass gate');
  });

  test('signing out still works', async function (assert) {
    class Logout extends LoggingRoute {
      beforeModel() {
        return this.session.invalidate();
      }
    }
    await this.start('/secret', { routes: { logout: Logout } });
    this.session.handleInvalidation = () => {};
    await this.link('logout');

    assert.false(this.session.isAuthenticated);
    assert.strictEqual(place(), '/login login');
  });

  test.each(
    'it is live',
    { sync: [true, false], async: [async () => true, async () => false] },
    async function (assert, [yes, no]) {
      this.gate.value = this.second.value = yes;
      await this.start('/docs/7/edit');
      await this.refreshToken('reader');
      assert.strictEqual(place(), '/docs/7/edit doc doc.edit');

      await this.turn(no, this.second);
      assert.strictEqual(place(), '/admin admin admin.index');
      await this.turn(yes, this.second);
      await this.retry();
      assert.strictEqual(place(), '/docs/7/edit doc doc.edit');
    },
  );

  test('another person is stopped on the page of the first', async function (assert) {
    this.gate.value = ({ user }) => user?.id === 'reader';
    this.second.value = true;
    await this.start('/secret');
    await this.become('admin');
    assert.strictEqual(place(), '/old old');
  });

  test('can-visit knows of it', async function (assert) {
    await this.start('/about', {
      templates: {
        about: hbs`{{can-visit "secret"}} {{can-visit "admin.users"}} {{can-visit "old"}} {{can-visit "logout"}}`,
      },
    });
    assert.dom().hasText('false false true true');
    await this.turn(true);
    assert.dom().hasText('false true true true');
    await this.turn(true, this.second);
    assert.dom().hasText('true true true true');
  });

  test('running the hook again adds nothing twice', async function (assert) {
    this.gate.value = this.second.value = true;
    await this.start('/secret');
    let checks = 0;
    this.can.onDecision(() => checks++);
    const checksOfAMove = async () => {
      await this.link('about');
      checks = 0;
      await this.link('secret');
      return checks;
    };
    const before = await checksOfAMove();

    await this.router.refresh();
    await this.router.refresh();
    await settled();
    assert.notStrictEqual(before, 0);
    assert.strictEqual(await checksOfAMove(), before);
  });

  test('two rules that differ only in attributes both count', async function (assert) {
    this.gate.value = true;
    await this.start('/secret', {
      rules: [this.gate, this.second].map((gate) =>
        through(gate, { redirectTo: 'old' }),
      ),
    });
    assert.strictEqual(place(), '/old old');

    await this.router.refresh();
    await this.turn(true, this.second);
    await this.turn(false);
    await this.link('secret');
    assert.strictEqual(place(), '/old old');
  });

  test.each(
    'a mistake is an error, and lets nobody in',
    {
      'no such route': [['enter area', { redirectTo: 'nope' }], /"nope"/],
      'no such URL': [['enter area', { redirectTo: '/nope' }], /\/nope/],
      'an empty redirectTo': [['enter area', { redirectTo: '' }], /redirectTo/],
      'a misspelt option': [['enter area', { redirect: 'old' }], /"redirect"/],
      'a model': [['enter area', { model: {} }], /"model"/],
      'a route for options': [['enter area', 'old'], /takes an object/],
      'options for a string': [[{ redirectTo: 'old' }], /string/],
      'no string': [[undefined, { redirectTo: 'old' }], /string/],
      'a null string': [[null], /string/],
      'a misspelt rule': [['entre area', { redirectTo: 'old' }], /canEntre/],
    },
    async function (assert, [rule, message]) {
      await this.start('/secret', {
        as: 'admin',
        rules: [rule],
        substates: ['error', 'application_error'],
      });
      assert.true(message.test(shownError()), shownError());

      await this.link('search');
      assert.deepEqual(this.traceOf('(secret|search)'), []);
    },
  );
});
