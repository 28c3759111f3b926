import { click, fillIn, find } from '@ember/test-helpers';
import Model, { attr, belongsTo } from '@warp-drive/legacy/model';
import { atRest, named } from 'dummy/tests/helpers/forms';
import { deferred } from 'dummy/tests/helpers/async';
import { LoggingRoute, setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor, UserSession } from 'dummy/tests/helpers/session';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { Ability, authorize, can, SignInAgain } from 'ember-abilities';
import { module, test } from 'qunit';
import Api from './api';
import ApplicationRoute from './application-route';
import NoteAbility from './note-ability';
import NoteForm from './note-form';

class EditorsOnly extends Ability {
  get canEdit() {
    return this.hasRole('editor');
  }
}

@authorize('edit note', { on: 'model' })
class DocRoute extends LoggingRoute {}

const LoginForm = <template><input aria-label="Password" /></template>;
const Form = <template><NoteForm @note={{@model}} /></template>;
const TEXT = '[name="text"]';

function setup(hooks) {
  setupRouting(hooks);
  const { fetch } = globalThis;

  hooks.beforeEach(function () {
    const { owner } = this;
    owner.register('service:api', Api);
    this.define('note', EditorsOnly);
    this.api = owner.lookup('service:api');

    // A real reload would end the test run.
    this.reloads = 0;
    UserSession.prototype.handleInvalidation = () => this.reloads++;

    this.roles = ['editor'];
    this.session.load = ({ user }) => ({ ...user, roles: this.roles });
    this.requests = [];
    this.reply = () => Response.json({ id: '1', text: 'Saved' });
    this.refuse = (status, reason) =>
      (this.reply = () => Response.json({ reason }, { status }));
    globalThis.fetch = async (path, options) => {
      this.requests.push(options);
      return this.reply();
    };

    let tokens = 0;
    const dataOf = (id) => dataFor({ id }, { access_token: `t${++tokens}` });
    this.signInAs = (id) => this.session.signIn(dataOf(id)).then(atRest);
    this.url = () => this.router.currentURL;
    this.save = () => click('[type="submit"]').then(atRest);
    this.demote = async () => {
      this.roles = [];
      await this.session.reloadUser();
      await atRest();
    };
    this.useStore = () => {
      for (const [file, value] of Object.entries(WARP_DRIVE))
        owner.register(file.replace('s/', ':'), value);
      owner.register('model:folder', class extends Model {});
      owner.register(
        'model:note',
        class extends Model {
          @attr access;
          @belongsTo('folder', { async: false, inverse: null }) folder;
        },
      );
      return owner.lookup('service:store');
    };

    this.start = async (url, { model, templates, substates } = {}) => {
      const load = model ?? (() => this.api.request('/notes/1'));
      await this.session.remember(dataOf('ada'));
      await this.boot(url, {
        substates,
        settings: { forbiddenRoute: 'forbidden', grantsFrom: 'user' },
        routes: {
          application: ApplicationRoute,
          doc: class extends DocRoute {
            model() {
              return load();
            }
          },
          'doc.edit': class extends LoggingRoute {
            model() {
              return this.modelFor('doc');
            }
          },
        },
        templates: {
          application: <template>
            {{outlet}}<SignInAgain><LoginForm /></SignInAgain>
          </template>,
          doc: Form,
          ...templates,
        },
      });
      await atRest();
    };
  });

  hooks.afterEach(function (assert) {
    globalThis.fetch = fetch;
    delete UserSession.prototype.handleInvalidation;
    assert.deepEqual(this.logged, [], 'nothing warns');
  });
}

module('the recipes in docs/recipes.md: a 403', function (hooks) {
  setup(hooks);

  test.each(
    'leads to the forbidden route on',
    { 'the first load': '/docs/1', 'a link': '/about' },
    async function (assert, first) {
      this.refuse(403, 'Members only');
      await this.start(first);
      if (first === '/about') await this.link('/docs/1').then(atRest);

      const { url, reason } = this.can.lastDenial;
      assert.strictEqual(this.url(), '/forbidden');
      assert.deepEqual([url, reason], ['/docs/1', 'Members only']);
      assert.strictEqual(this.requests.length, 1);
    },
  );

  test('any other failure shows the error page', async function (assert) {
    this.reply = () => new Response('Down', { status: 503 });
    await this.start('/docs/1');
    assert.dom('[data-page="error"]').hasAttribute('data-error', 'HTTP 503');
    assert.strictEqual(this.can.lastDenial, null);
    this.logged.length = 0;
  });

  test.each(
    'typed text stays when a refresh gets a',
    [403, 503],
    async function (assert, status) {
      await this.start('/docs/1');
      await fillIn(TEXT, 'A draft');
      this.refuse(status, 'No');
      this.router.refresh().catch(() => {});
      await atRest();

      assert.strictEqual(this.url(), '/docs/1');
      assert.dom(TEXT).hasValue('A draft');
      assert.strictEqual(this.requests.length, 2);
      this.logged.length = 0;
    },
  );

  test('a save that is answered with no content has worked', async function (assert) {
    await this.start('/docs/1');
    await fillIn(TEXT, 'A draft');
    this.reply = () => new Response(null, { status: 204 });
    await this.save();
    assert.dom('[role="alert"]').hasNoText();
    assert.false(this.can.hasUnsavedEdit());
    assert.dom(TEXT).hasValue('A draft');
  });

  test('for a save loads the user again, and the form stays', async function (assert) {
    await this.start('/docs/1');
    await fillIn(TEXT, 'A draft');
    this.roles = [];
    this.refuse(403, 'Editors only');
    await this.save();

    assert.deepEqual(this.can.roles, []);
    assert.strictEqual(this.url(), '/docs/1');
    assert.dom(TEXT).hasValue('A draft');
    assert.dom('[role="alert"]').hasText('Editors only');
  });

  test('a save that gets no answer gives up, and the form stays', async function (assert) {
    await this.start('/docs/1');
    await fillIn(TEXT, 'A draft');
    const { timeout } = AbortSignal;
    const limit = new AbortController();
    AbortSignal.timeout = () => limit.signal;
    this.reply = () =>
      new Promise(
        (_, reject) => (this.requests.at(-1).signal.onabort = reject),
      );
    await this.save().finally(() => (AbortSignal.timeout = timeout));

    limit.abort();
    await atRest();
    assert.dom('[role="alert"]').hasText('The note was not saved.');
    assert.dom(TEXT).hasValue('A draft');
  });
});

module('the recipes in docs/recipes.md: an unsaved edit', function (hooks) {
  setup(hooks);

  test.each(
    'holds the page until it is saved, in',
    {
      'a plain object': ['/docs/1', {}],
      "a child route's form": [
        '/docs/1/edit',
        { doc: <template>{{outlet}}</template>, 'doc.edit': Form },
      ],
    },
    async function (assert, [url, templates]) {
      await this.start(url, { templates });
      await fillIn(TEXT, 'A draft');
      await this.demote();
      assert.strictEqual(this.url(), url);
      assert.dom(TEXT).hasValue('A draft');

      await this.save();
      assert.strictEqual(this.url(), '/forbidden');
    },
  );

  test('text that is typed during a save still holds it', async function (assert) {
    await this.start('/docs/1');
    await fillIn(TEXT, 'A draft');
    const reply = deferred();
    this.reply = () => reply.promise;
    await this.save();
    await fillIn(TEXT, 'A draft, and more');
    reply.resolve(Response.json({}));
    await atRest();

    await this.demote();
    assert.dom(TEXT).hasValue('A draft, and more');
  });

  test('the form keeps its text while its note is the same one', async function (assert) {
    let id = '1';
    await this.start('/docs/1', { model: () => ({ id, text: `Note ${id}` }) });
    await fillIn(TEXT, 'A draft');
    await this.link('doc.edit');
    await this.router.refresh().then(atRest);
    assert.dom(TEXT).hasValue('A draft');

    id = '2';
    await this.link('/docs/2');
    assert.dom(TEXT).hasValue('Note 2');
  });

  test('a form that was left, or never typed in, holds nothing', async function (assert) {
    await this.start('/docs/1');
    await fillIn(TEXT, 'A draft');
    await this.link('about');
    await this.link('/docs/1').then(atRest);
    await this.demote();
    assert.strictEqual(this.url(), '/forbidden');
  });
});

module('the recipes in docs/recipes.md: a session that ends', function (hooks) {
  setup(hooks);

  hooks.beforeEach(async function () {
    await this.start('/docs/1');
    this.end = async (how = 'a 401') => {
      const { reply } = this;
      await fillIn(TEXT, 'A draft');
      this.refuse(401);
      if (how === 'a 401') await this.save();
      else this.session.fromOtherTab();
      await atRest();
      this.reply = reply;
    };
  });

  test.each(
    'keeps the text, hidden, for its owner after',
    named(['a 401', 'a sign-out in another tab']),
    async function (assert, how) {
      await this.end(how);
      assert.true(find('dialog').open);
      assert.dom(TEXT).hasStyle({ visibility: 'hidden' });

      await this.session.signIn(new Error('Wrong password')).catch(() => {});
      await this.link('about');
      await this.signInAs('ada');
      assert.strictEqual(this.url(), '/docs/1');
      assert.dom('dialog').doesNotExist();
      assert.dom(TEXT).isVisible().hasValue('A draft');
      assert.strictEqual(this.reloads, 0);

      await this.save();
      assert.strictEqual(this.requests.at(-1).body, '{"text":"A draft"}');
      assert.dom('[role="alert"]').hasNoText();
    },
  );

  test('does not end again at a late 401', async function (assert) {
    const late = deferred();
    const { reply } = this;
    this.reply = () => late.promise;
    const request = this.api.request('/slow').catch(({ status }) => status);
    this.reply = reply;
    await this.end();
    await this.signInAs('ada');

    late.resolve(Response.json({}, { status: 401 }));
    assert.strictEqual(await request, 401);
    assert.true(this.session.isAuthenticated);
  });
});

module('the recipes in docs/recipes.md: answers in a record', function (hooks) {
  setup(hooks);

  test('they decide for their own user, and follow the server', async function (assert) {
    this.define('note', NoteAbility);
    const store = this.useStore();
    const push = (...actions) => {
      const attributes = { access: { userId: 'ada', actions } };
      return store.push({ data: { type: 'note', id: '1', attributes } });
    };
    const note = push('edit', 'add-tag');
    const doc = <template>
      {{can "add tag to note" @model}}
      {{can "delete note" @model}}
    </template>;
    await this.start('/docs/1', { model: () => note, templates: { doc } });
    assert.dom().hasText('true false');
    assert.false(this.can.can('edit note'));
    assert.false(this.can.can('edit note', { id: '2' }));
    assert.false(this.can.can('edit note', note, { user: { id: 'bob' } }));
    assert.false(this.can.can('edit note', note, { user: null }));

    push('edit', 'delete');
    await atRest();
    assert.dom().hasText('false true');

    await this.signInAs('bob');
    assert.strictEqual(this.url(), '/forbidden');
  });
});
