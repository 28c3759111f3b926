import { settled } from '@ember/test-helpers';
import {
  atRest,
  Form,
  named,
  nextTask,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  asking,
  go,
  place,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

const settings = { forbiddenRoute: 'forbidden' };
const DESTINATIONS = { 'a forbidden route': settings, 'an error substate': {} };

module('routing: a change of query', function (hooks) {
  setupRouting(hooks);

  const GUARDED = {
    '@access': () => routeWith(access('authenticated')),
    'a rule': adminsOnly,
    'an async rule': () => asking(async () => true),
    protectRoutes: routeWith,
  };

  hooks.beforeEach(function () {
    this.openSearch = (guard) =>
      this.boot('/search', {
        as: 'admin',
        protect: guard === 'protectRoutes',
        routes: {
          search: class extends GUARDED[guard]() {
            queryParams = { q: { refreshModel: true } };
          },
        },
        templates: { search: Form },
        substates: ['error', 'loading'],
      });
    this.search = (q) => this.router.transitionTo({ queryParams: { q } });
  });

  test.each(
    "it shows no loading page for the app's own ready(), under",
    named(Object.keys(GUARDED)),
    async function (assert, guard) {
      this.owner.register(
        'service:can',
        class extends CanService {
          async ready() {
            await nextTask();
          }
        },
      );
      await this.openSearch(guard);
      const isKept = typeDraft();
      this.log.length = 0;
      for (const q of ['a', 'ab']) {
        this.search(q);
        await atRest();
      }
      assert.deepEqual(this.traceOf('loading'), []);
      assert.true(isKept());
      assert.strictEqual(place(), '/search?q=ab');
    },
  );

  test.each(
    'it does not wait for a reload of the user, under',
    named(Object.keys(GUARDED)),
    async function (assert, guard) {
      await this.openSearch(guard);
      const isKept = typeDraft();
      const user = deferred();
      this.session.load = () => user.promise;
      this.session.reloadUser();
      await pause();
      this.search('a');
      await pause();
      assert.strictEqual(place(), '/search?q=a');
      assert.true(isKept());
      user.resolve(USERS.admin);
      await atRest();
    },
  );
});

module("always: the app's own transitions", function (hooks) {
  setupRouting(hooks);

  test.each(
    'one that follows a sign-in beats the way back to',
    named(['a lost page', 'a page that a guest asked for']),
    async function (assert, page) {
      const wasLost = page === 'a lost page';
      await this.boot('/secret', {
        as: wasLost ? 'admin' : 'guest',
        protect: true,
      });
      if (wasLost) await this.signOut();
      assert.strictEqual(place(), '/login login');

      await this.session.signIn(dataFor(USERS.admin));
      this.router.transitionTo('about');
      await atRest();
      assert.strictEqual(place(), '/about about');
    },
  );

  test('it does so while the user is slow to load', async function (assert) {
    await this.boot('/secret', { as: 'admin', protect: true });
    await this.signOut();
    this.session.load = ({ user }) => nextTask().then(() => user);
    await this.session.signIn(dataFor(USERS.admin));
    this.router.transitionTo('about');
    await atRest();
    assert.strictEqual(place(), '/about about');
  });

  test('one that follows a sign-out beats the move to login', async function (assert) {
    await this.boot('/secret', {
      as: 'admin',
      routes: { secret: adminsOnly() },
    });
    await this.session.invalidate();
    this.router.transitionTo('about');
    await atRest();
    assert.strictEqual(place(), '/about about');
    assert.deepEqual(this.traceOf('login'), []);
  });

  test.each(
    'one that begins in the task in which the page is lost beats the move to',
    DESTINATIONS,
    async function (assert, settings) {
      const isOpen = new Box(true);
      await this.boot('/secret', {
        as: 'admin',
        routes: { secret: asking(() => isOpen.value) },
        settings,
      });
      isOpen.value = false;
      for (let i = 0; i < 50; i++) await null;
      this.router.transitionTo('about');
      await atRest();
      assert.strictEqual(place(), '/about about');
      assert.deepEqual(this.traceOf('(forbidden|error)'), []);
    },
  );

  test.each(
    'a routeWillChange listener can abort a move, with',
    DESTINATIONS,
    async function (assert, settings) {
      await this.boot('/secret', {
        as: 'admin',
        routes: { secret: adminsOnly() },
        templates: { secret: Form },
        settings,
      });
      const isKept = typeDraft();
      let aborts = 0;
      this.router.on('routeWillChange', (transition) => {
        // A loop ends here, so that the test can fail.
        if (!transition.isAborted && ++aborts < 20) transition.abort();
      });
      this.session.currentUser = { id: 'admin' };
      await atRest();
      assert.true(isKept());
      assert.strictEqual(aborts, 1);
    },
  );
});

module('routing: Back is no trap', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.isOpen = new Box(true);
    this.start = async (settings, as = 'admin') => {
      const secret = asking(() => this.isOpen.value);
      await this.boot('/about', { as, routes: { secret }, settings });
    };
    /** What the browser does for an address that is typed in: the entry comes first. */
    this.type = async (url) => {
      history.pushState(null, '', url);
      dispatchEvent(new PopStateEvent('popstate'));
      await settled();
    };
  });

  test.each(
    'after a denied address, with',
    DESTINATIONS,
    async function (assert, settings) {
      await this.start(settings);
      this.isOpen.value = false;
      await this.type('/secret');
      assert.dom('[data-page=about]').doesNotExist();
      await go(-1);
      assert.strictEqual(place(), '/about about');
    },
  );

  test.each(
    'after an address that',
    {
      'a guest may not see': ['guest', '/secret'],
      'has a query': ['reader', '/search?q=a'],
      'redirects to a denied page': ['reader', '/old'],
      'has a slow rule': ['reader', '/admin'],
      'is for guests': ['reader', '/login'],
    },
    async function (assert, [as, url]) {
      const routes = {
        secret: adminsOnly(),
        search: adminsOnly(),
        admin: asking(() => nextTask().then(() => false)),
        old: class extends routeWith() {
          beforeModel() {
            this.router.replaceWith('secret');
          }
        },
      };
      const substates = ['error', 'loading'];
      await this.boot('/about', { as, routes, settings, substates });
      await this.type(url);
      assert.dom('[data-page=about]').doesNotExist();
      await go(-1);
      assert.strictEqual(place(), '/about about');
    },
  );

  test.each(
    'after a denied first load, for',
    { 'a guest': 'guest', 'a user': 'reader' },
    async function (assert, as) {
      let entries = 0;
      const { pushState } = history;
      const application = class extends routeWith() {
        async beforeModel() {
          // The address is in the history by now, as on a real first load.
          history.pushState = (...args) => {
            entries++;
            pushState.apply(history, args);
          };
          await this.session.setup();
        }
      };
      try {
        await this.boot('/secret', {
          as,
          routes: { application, secret: adminsOnly() },
          settings,
        });
      } finally {
        delete history.pushState;
      }
      assert.notStrictEqual(location.pathname, '/secret');
      assert.strictEqual(entries, 0);
    },
  );

  test.each(
    'after a lost page, with',
    DESTINATIONS,
    async function (assert, settings) {
      await this.start(settings);
      await this.link('secret');
      this.isOpen.value = false;
      await atRest();
      await go(-1);
      assert.strictEqual(place(), '/about about');
    },
  );

  test('a denied link keeps the entry of the page that it was on', async function (assert) {
    await this.start(settings);
    await this.link('old');
    this.isOpen.value = false;
    await this.link('secret');
    await go(-1);
    assert.strictEqual(place(), '/old old');
  });
});
