import { action } from '@ember/object';
import { click, fillIn, find, triggerEvent } from '@ember/test-helpers';
import { atRest, logsAbout, Server } from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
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
import { access, authorize } from 'ember-abilities';
import { module, test } from 'qunit';

const isOpen = new Box(true);
const Note = <template>
  <form data-page="note">
    {{#if isOpen.value}}<textarea aria-label="Note"></textarea>{{/if}}
    <input aria-label="Title" name="title" />
    <div contenteditable="true"></div>
    <input aria-label="Urgent" type="checkbox" />
    <select aria-label="Ward"><option>A</option><option>B</option></select>
    <input aria-label="Find" type="search" />
    <div role="search"><input aria-label="Filter" /></div>
    <search><input aria-label="Look up" /></search>
    <button type="reset">Reset</button>
  </form>
  {{outlet}}
</template>;

module('routing: the open page', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    isOpen.value = true;
    this.open = (url, options) =>
      this.boot(url, {
        as: 'admin',
        settings: { forbiddenRoute: 'forbidden' },
        routes: { secret: adminsOnly(), admin: adminsOnly() },
        templates: { secret: Note, admin: Note },
        ...options,
      });
    this.loseRole = async () => {
      this.session.load = () => ({ id: 'admin' });
      await this.session.reloadUser();
      await atRest();
    };
  });

  test.each(
    'typed text holds it, until the field is emptied, in',
    ['textarea', '[name=title]', '[contenteditable]'],
    async function (assert, field) {
      await this.open('/secret');
      await fillIn(field, 'A draft');
      await this.loseRole();
      assert.strictEqual(place(), '/secret note');

      await fillIn(field, '');
      await atRest();
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test.each(
    'the edit also ends when',
    {
      'the form is reset': () => click('[type=reset]'),
      'the field is removed': () => (isOpen.value = false),
    },
    async function (assert, end) {
      await this.open('/secret');
      await fillIn('textarea', 'A draft');
      await this.loseRole();
      await end();
      await atRest();
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test('a submit does not end it, and a role that comes back keeps the page', async function (assert) {
    await this.open('/secret');
    find('form').addEventListener('submit', (event) => event.preventDefault());
    await fillIn('textarea', 'A draft');
    await triggerEvent('form', 'submit');
    await this.loseRole();
    assert.dom('textarea').hasValue('A draft');

    this.session.load = () => USERS.admin;
    await this.session.reloadUser();
    await fillIn('textarea', '');
    await atRest();
    assert.strictEqual(place(), '/secret note');
  });

  test.each(
    'nothing has been typed in',
    {
      'a checkbox': () => click('[type=checkbox]'),
      'a select': () => fillIn('select', 'B'),
      'a search field': () => fillIn('[type=search]', 'x'),
      'role="search"': () => fillIn('[role=search] input', 'x'),
      '<search>': () => fillIn('search input', 'x'),
      'a field that the app has filled': () => (find('textarea').value = 'x'),
    },
    async function (assert, touch) {
      await this.open('/secret');
      await touch();
      await this.loseRole();
      assert.strictEqual(place(), '/forbidden forbidden');
    },
  );

  test('text from before the page was entered does not hold it', async function (assert) {
    await this.open('/about', { templates: { application: Note } });
    await fillIn('textarea', 'A chat message');
    await this.link('secret');
    await this.loseRole();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test("a parent's text holds it after a move to a child, and links to children then do nothing", async function (assert) {
    await this.open('/admin');
    await fillIn('textarea', 'A draft');
    await this.link('admin.users');
    await this.loseRole();
    await this.link('admin.reports');
    assert.strictEqual(place(), '/admin/users note admin.users');
    assert.dom('textarea').hasValue('A draft');

    await this.link('secret');
    assert.strictEqual(place(), '/forbidden forbidden', 'any other link');
  });

  test.each(
    'refuse() keeps typed text, and still turns others away, in a move to',
    {
      'the same page': ['admin', '/admin'],
      'a child': ['admin.users', '/admin'],
      'another page': ['about', '/forbidden'],
      'a child, with no text': ['admin.users', '/forbidden', ''],
    },
    async function (assert, [name, url, text = 'A draft']) {
      let isRefusing = false;
      const refusing = (Base) =>
        class extends Base {
          async model(_, transition) {
            await null;
            if (isRefusing) this.can.refuse(transition);
          }
        };
      const Base = name === 'admin' ? adminsOnly() : LoggingRoute;
      await this.open('/admin', {
        routes: { admin: adminsOnly(), [name]: refusing(Base) },
      });
      await fillIn('textarea', text);

      isRefusing = true;
      const { router } = this;
      const move =
        name === 'admin' ? router.refresh() : router.transitionTo(name);
      await move.then(atRest, atRest);

      assert.strictEqual(router.currentURL, url);
      const expected = url === '/admin' ? text : undefined;
      assert.strictEqual(find('textarea')?.value, expected);
    },
  );

  test('a name in the login form does not keep a signed-in user there', async function (assert) {
    await this.open('/login', { as: 'guest', templates: { login: Note } });
    this.session.handleAuthentication = () => {};
    await fillIn('[name=title]', 'admin');
    this.session.fromOtherTab(dataFor(USERS.admin));
    await atRest();
    assert.strictEqual(place(), '/ index');
  });

  test('it stays at refresh() while the server is down, and goes once that says no', async function (assert) {
    const server = new Server();
    await this.open('/secret', { routes: { secret: asking(server.ask) } });
    server.isDown = true;
    this.can.refresh();
    await atRest();
    assert.strictEqual(place(), '/secret note');

    Object.assign(server, { isDown: false, answer: false });
    dispatchEvent(new Event('online'));
    await atRest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test('a failure on the way in is not tried again by itself', async function (assert) {
    const server = new Server();
    server.isDown = true;
    await this.open('/secret', { routes: { secret: asking(server.ask) } });
    server.isDown = false;
    dispatchEvent(new Event('online'));
    this.can.refresh();
    await atRest();
    assert.strictEqual(shownError(), 'The network is down');
    assert.strictEqual(server.requests, 1);
  });

  test('a rule that throws at once leads where a denial does', async function (assert) {
    const record = new Box({ isOpen: true });
    const secret = asking(() => record.value.isOpen);
    await this.open('/secret', { routes: { secret } });
    record.value = null;
    await atRest();
    assert.strictEqual(place(), '/forbidden forbidden');
    assert.strictEqual(this.can.lastDenial.reason, undefined);
    assert.strictEqual(logsAbout(this, /its rule failed/).length, 1);
  });

  test('a refresh asks only a guard whose model is another object', async function (assert) {
    const server = new Server();
    let model = { answer: server.ask };
    class Secret extends routeWith(
      authorize('enter area', { on: 'model', live: false }),
    ) {
      model() {
        return model;
      }
    }
    const refresh = () => (this.router.refresh().catch(() => {}), atRest());
    await this.open('/secret', { routes: { secret: Secret } });
    await refresh();
    assert.strictEqual(server.requests, 1);

    model = { ...model };
    server.isDown = true;
    await refresh();
    assert.strictEqual(place(), '/secret note', 'a failure aborts it');

    Object.assign(server, { isDown: false, answer: false });
    await fillIn('textarea', 'A draft');
    await refresh();
    assert.dom('textarea').hasValue('A draft', 'so does a no, under an edit');

    await fillIn('textarea', '');
    await refresh();
    assert.strictEqual(place(), '/forbidden forbidden');
  });

  test.each(
    'a "leave this page?" prompt does not keep it on the screen after',
    {
      'a sign-out': (session) => session.invalidate(),
      "another tab's sign-out": (session) => session.fromOtherTab(),
      'a change of tenant': (session) =>
        session.refreshToken(dataFor(USERS.admin, { tid: 'other' })),
    },
    async function (assert, change) {
      let prompts = 0;
      class Secret extends adminsOnly() {
        @action
        willTransition(transition) {
          prompts++;
          transition.abort();
        }
      }
      await this.open('/secret', { routes: { secret: Secret } });
      await fillIn('textarea', 'A draft');
      await change(this.session);
      await atRest();
      assert.dom('textarea').doesNotExist();
      assert.strictEqual(prompts, 1);
    },
  );

  test.each(
    "a 401 in the first page's model, for which the error action signs out, leads to login",
    { 'with no error page': false, 'past the error page': true },
    async function (assert, bubbles) {
      class Secret extends routeWith(access('authenticated')) {
        model() {
          throw Object.assign(new Error('Expired'), { status: 401 });
        }

        @action
        error() {
          this.session.invalidate();
          return bubbles;
        }
      }
      await this.open('/secret', { routes: { secret: Secret } });
      await atRest();
      assert.strictEqual(place(), '/login login');
    },
  );
});

module('routing: names decide nothing', function (hooks) {
  setupRouting(hooks);

  test.each(
    "protectRoutes covers a page with a substate's name, at",
    ['/dock', '/logs/error', '/reports_error', '/no/such/page'],
    async function (assert, url) {
      await this.boot(url, {
        protect: true,
        routeMap() {
          this.route('login');
          this.route('loading', { path: '/dock' });
          this.route('reports');
          this.route('reports_error');
          this.route('logs', function () {
            this.route('error');
          });
          this.route('error', { path: '/*path' });
        },
        pages: ['application', 'login', 'loading', 'logs', 'logs.error'],
      });
      assert.strictEqual(place(), '/login login');
    },
  );

  test('a declared error route still shows a guest the error of a public page', async function (assert) {
    class About extends routeWith(access('public')) {
      model() {
        throw new Error('Down');
      }
    }
    await this.boot('/about', {
      protect: true,
      routeMap() {
        this.route('login');
        this.route('about');
        this.route('error', { path: '/*path' });
      },
      pages: ['application', 'login', 'about'],
      routes: { about: About },
    });
    await atRest();
    assert.strictEqual(shownError(), 'Down');
  });

  test.each(
    'a rule of protectRoutes covers',
    ['/equipment/sign-out', '/signout'],
    async function (assert, url) {
      class Application extends LoggingRoute {
        async beforeModel(transition) {
          await this.session.setup();
          this.can.protectRoutes(transition, 'enter area');
        }
      }
      await this.boot(url, {
        as: 'reader',
        routeMap() {
          this.route('signout');
          this.route('equipment', function () {
            this.route('sign-out');
          });
        },
        pages: ['application', 'signout', 'equipment', 'equipment.sign-out'],
        routes: { application: Application },
      });
      assert.strictEqual(shownError(), 'Admins only');
    },
  );
});
