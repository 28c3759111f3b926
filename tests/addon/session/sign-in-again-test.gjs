import { on } from '@ember/modifier';
import EmberObject, { computed } from '@ember/object';
import { click, fillIn, find, focus } from '@ember/test-helpers';
import {
  ADA,
  atRest,
  BOB,
  Form,
  HELPERS,
  named,
  openForm,
  Server,
} from 'dummy/tests/helpers/forms';
import { pause } from 'dummy/tests/helpers/async';
import {
  go,
  place,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { access, SignInAgain } from 'ember-abilities';
import { hbs } from 'ember-cli-htmlbars';
import { module, test } from 'qunit';

const Application = <template>
  <div data-page="application">{{outlet}}</div>
  <p data-always style="visibility: visible">The last diagnosis</p>
  <SignInAgain aria-label="Sign in again" as |discard|>
    <textarea aria-label="Name"></textarea>
    <button type="button" {{on "click" discard}}>Discard</button>
  </SignInAgain>
</template>;

const isShown = (selector) =>
  find(selector).checkVisibility({ visibilityProperty: true });

module('session: <SignInAgain>', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.calls = [];
    for (const name of ['Invalidation', 'Authentication', 'UserChange']) {
      const original = this.session[`handle${name}`].bind(this.session);
      this.session[`handle${name}`] = (...args) => {
        this.calls.push(name);
        return original(...args);
      };
    }
    /** Opens a guarded page, and types in a form that `reader` shows. */
    this.draft = async (reader = 'can', rule, options) => {
      rule ??= ({ session }) => session.isAuthenticated;
      await openForm(this, reader, rule, {
        protect: true,
        ...options,
        templates: { application: Application, ...options?.templates },
      });
      await fillIn('input', 'A draft');
    };
    this.expire = () => this.session.expire().then(atRest);
    this.comeBack = (data = dataFor(ADA)) =>
      this.session.signIn(data).then(atRest);
  });

  for (const isAsync of [false, true]) {
    test.each(
      `the text is there for its owner, with ${isAsync ? 'an async' : 'a sync'} rule behind`,
      named(HELPERS),
      async function (assert, reader) {
        const server = new Server();
        const rule = ({ session }) =>
          session.isAuthenticated && (!isAsync || server.ask());
        await this.draft(reader, rule);
        await this.expire();
        assert.true(find('dialog').matches(':modal'));
        assert.false(isShown('input') || isShown('[data-always]'));
        assert.true(isShown('dialog button'));
        assert.strictEqual(this.session.currentUser.id, 'ada');

        await this.comeBack();
        assert.dom('dialog').doesNotExist();
        assert.dom('input').hasValue('A draft');
        assert.true(isShown('input'));
        assert.deepEqual(this.calls, []);
      },
    );
  }

  test.each(
    'it opens when the session ends by',
    {
      'two 401s': (session) =>
        Promise.all([session.expire(), session.expire()]),
      'another tab': (session) => session.fromOtherTab(),
      'the authenticator': (session) =>
        session.authenticator.trigger('sessionDataInvalidated'),
      'a wrong second factor': (session) =>
        session.signIn(new Error('Wrong')).catch(() => {}),
      'a user who loads as null': (session) => {
        session.load = () => null;
        return session.reloadUser();
      },
    },
    async function (assert, end) {
      await this.draft();
      await end(this.session);
      await atRest();
      assert.dom('dialog').exists();

      this.session.load = ({ user }) => user;
      this.session.fromOtherTab(dataFor(ADA, { token: 2 }));
      await atRest();
      assert.dom('dialog').doesNotExist();
      assert.dom('input').hasValue('A draft');
      assert.deepEqual(this.calls, []);
    },
  );

  test('the text is there under a layout that asks isAuthenticated', async function (assert) {
    const { session } = this;
    const classic = EmberObject.extend({
      label: computed('session.isAuthenticated', function () {
        return this.session.isAuthenticated ? 'Sign out' : 'Sign in';
      }),
    }).create({ session });
    const application = <template>
      {{#if session.isAuthenticated}}<main>{{outlet}}</main>{{/if}}
      <SignInAgain as |discard|>
        <button type="button" {{on "click" discard}}>Discard</button>
      </SignInAgain>
    </template>;
    await this.draft('can', undefined, { templates: { application } });

    await this.expire();
    await this.comeBack();
    assert.dom('input').hasValue('A draft');

    await this.expire();
    assert.strictEqual(classic.label, 'Sign out');
    await click('dialog button');
    assert.dom('main').doesNotExist();
    assert.false(session.isAuthenticated);
    assert.strictEqual(classic.label, 'Sign in');
  });

  test('it works by name, in an .hbs template', async function (assert) {
    const application = hbs`{{outlet}}<SignInAgain class="own">Hello</SignInAgain>`;
    await this.draft('can', undefined, { templates: { application } });
    await this.expire();
    assert.dom('dialog.own').hasText('Hello');
  });

  test('the focus goes to its first field, and back', async function (assert) {
    await this.draft();
    await focus('input');
    await this.expire();
    assert.dom('dialog textarea').isFocused();
    await this.comeBack();
    assert.dom('input').isFocused();
  });

  test('a dialog that the browser closes opens again', async function (assert) {
    await this.draft();
    await this.expire();
    const dialog = find('dialog');
    await new Promise((resolve) => {
      dialog.addEventListener('close', resolve);
      dialog.close();
    });
    assert.true(dialog.matches(':modal'));
  });

  test.each(
    'the page goes at',
    {
      'invalidate()': ({ session }) => session.invalidate(),
      discard: (context) => context.expire().then(() => click('dialog button')),
      'invalidate() in the dialog': (context) =>
        context.expire().then(() => context.session.invalidate()),
      'expire() with no edit': (context) =>
        fillIn('input', '').then(context.expire),
    },
    async function (assert, end) {
      await this.draft();
      await end(this);
      await atRest();
      assert.strictEqual(place(), '/login login');
      assert.dom('dialog').doesNotExist();
      assert.strictEqual(this.session.currentUser, null);
      assert.deepEqual(this.calls, ['Invalidation']);

      await this.comeBack();
      assert.strictEqual(location.pathname, '/secret');
      assert.dom('input').hasValue('');
    },
  );

  test('with no such component, expire() drops the page', async function (assert) {
    const templates = { application: undefined };
    await this.draft('can', undefined, { templates });
    await this.expire();
    assert.strictEqual(place(), '/login login');
  });

  test('a public page is not kept', async function (assert) {
    const routes = { secret: routeWith(access('public')) };
    await this.draft('no reader', undefined, { routes });
    await this.expire();
    assert.dom('dialog').doesNotExist();
    assert.deepEqual(this.calls, ['Invalidation']);
  });

  test.each(
    'the text is not for',
    {
      'another user': [dataFor(ADA), dataFor(BOB), true],
      'another user, with no user key': [{ user: ADA }, { user: BOB }, true],
      'another tenant': [dataFor(ADA), dataFor(ADA, { tid: 'b' }), false],
      'someone whom nothing names': [{ user: {} }, { user: {} }, false],
    },
    async function (assert, [data, next, isUserChange]) {
      await this.draft('can', undefined, { data });
      await this.expire();
      await this.comeBack(next);
      assert.dom('dialog').doesNotExist();
      assert.notStrictEqual(find('input')?.value, 'A draft');
      assert.strictEqual(this.calls.includes('UserChange'), isUserChange);
      assert.true(this.calls.includes('Invalidation'));
    },
  );

  test('it stays through a wrong password and a failed load, with no user key too', async function (assert) {
    await this.draft('can', undefined, { data: { user: ADA } });
    await this.expire();
    await this.session.signIn(new Error('Wrong')).catch(() => {});
    this.session.load = () => Promise.reject(new Error('Down'));
    await this.comeBack({ user: ADA });
    assert.dom('dialog').exists();
    assert.strictEqual(this.session.userError.message, 'Down');

    this.session.load = ({ user }) => user;
    await this.session.reloadUser();
    await atRest();
    assert.dom('input').hasValue('A draft');
    assert.true(isShown('input'));
  });

  test('meanwhile canAsync waits, and links and Back do nothing', async function (assert) {
    await this.draft('no reader');
    await this.link('about');
    await this.link('secret');
    await fillIn('input', 'A draft');
    await this.expire();
    let answer;
    this.can.canAsync('edit note').then((allowed) => (answer = allowed));
    await this.link('login');
    await go(-1);
    await pause();
    assert.strictEqual(location.pathname, '/secret');
    assert.strictEqual(answer, undefined);

    await this.comeBack();
    assert.true(answer);
    assert.dom('input').hasValue('A draft');
  });

  test('a 401 in the middle of router.refresh() keeps the page', async function (assert) {
    await this.draft('no reader', undefined, { templates: { secret: Form } });
    this.owner.lookup('route:secret').model = async () => {
      await this.session.expire();
      throw new Error('401');
    };
    this.router.refresh().catch(() => {});
    await atRest();
    assert.dom('dialog').exists();
    await this.comeBack();
    assert.dom('input').hasValue('A draft');
  });

  test("a 401 for a rule's own request keeps the form behind that rule", async function (assert) {
    let isRefused = false;
    await this.draft('can', async ({ session }) => {
      await null;
      if (!isRefused) return true;
      await session.expire();
      throw new Error('401');
    });
    isRefused = true;
    this.can.refresh();
    await atRest();
    isRefused = false;
    await this.comeBack();
    assert.dom('input').hasValue('A draft');
  });
});
