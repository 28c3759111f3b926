import { action } from '@ember/object';
import { tracked } from '@glimmer/tracking';
import {
  ADA,
  atRest,
  BOB,
  Form,
  Server,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { Box } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  asking,
  go,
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
import { follow, Shell, Shows, wait } from '../../helpers/pages';

const signedIn = () => routeWith(access('authenticated'));
const refreshing = (Base, model) =>
  class extends Base {
    queryParams = { q: { refreshModel: true } };
    model(params) {
      return model ? model(params) : super.model(params);
    }
  };
const onModel = (more) =>
  routeWith(authorize('enter area', { on: 'model', ...more }));
const mail = (Base) =>
  class extends Base {
    model() {
      return `Mail for ${this.session.currentUser.name}`;
    }
  };
class Draft {
  id = '1';
  @tracked owner = 'reader';
  @tracked hasDirtyAttributes = false;
}

module('routing: pages', function (hooks) {
  setupRouting(hooks);

  for (const [name, substates] of [
    ['with', ['error', 'loading']],
    ['without', ['error']],
  ]) {
    test(`a move between tabs keeps the form of a parent with an async guard, ${name} a loading template`, async function (assert) {
      await this.boot('/admin/users', {
        as: 'admin',
        substates,
        routes: { admin: asking(new Server().ask) },
        templates: { admin: Shell },
      });
      const isKept = typeDraft();
      await follow(this.router.transitionTo('admin.reports'));
      assert.strictEqual(place(), '/admin/reports shell admin.reports');
      assert.true(isKept());
    });
    test(`a move between tabs during a token refresh keeps the parent's form, ${name} a loading template`, async function (assert) {
      await this.boot('/admin/users', {
        as: 'admin',
        protect: true,
        substates,
        templates: { admin: Shell },
      });
      const isKept = typeDraft();
      this.session.load = (data) => wait(30).then(() => data.user);
      this.session.refreshToken(dataFor(USERS.admin, { t: 2 }));
      await pause();
      await follow(this.router.transitionTo('admin.reports'));
      assert.strictEqual(place(), '/admin/reports shell admin.reports');
      assert.true(isKept());
    });
  }
  test('control: a move between tabs under a sync guard keeps the form, with a loading template', async function (assert) {
    await this.boot('/admin/users', {
      as: 'admin',
      substates: ['error', 'loading'],
      routes: { admin: adminsOnly() },
      templates: { admin: Shell },
    });
    const isKept = typeDraft();
    await follow(this.router.transitionTo('admin.reports'));
    assert.true(isKept());
  });
  test("a move between tabs keeps the parent's form when its rule's request fails", async function (assert) {
    const server = new Server();
    await this.boot('/admin/users', {
      as: 'admin',
      substates: ['error', 'admin.error'],
      routes: { admin: asking(server.ask) },
      templates: { admin: Shell },
    });
    const isKept = typeDraft();
    server.isDown = true;
    await follow(this.router.transitionTo('admin.reports'));
    assert.true(isKept(), place());
  });
  test("a move between tabs keeps the parent's form after a failed reload of the user", async function (assert) {
    await this.boot('/admin/users', {
      as: 'admin',
      protect: true,
      substates: ['error', 'admin.error'],
      templates: { admin: Shell },
    });
    const isKept = typeDraft();
    this.session.load = () => Promise.reject(new Error('503'));
    this.session.refreshToken(dataFor(USERS.admin, { t: 2 }));
    await atRest();
    assert.true(isKept(), 'before the move');
    await follow(this.router.transitionTo('admin.reports'));
    assert.true(isKept(), place());
  });
  test('an unsaved edit holds the page through a move between its tabs', async function (assert) {
    const draft = new Draft();
    await this.boot('/docs/1', {
      as: 'reader',
      routes: {
        doc: class extends routeWith(authorize('edit area', { on: 'model' })) {
          model() {
            return draft;
          }
        },
      },
      templates: { doc: Shell },
    });
    const isKept = typeDraft();
    Object.assign(draft, { owner: 'bob', hasDirtyAttributes: true });
    await atRest();
    assert.true(isKept(), 'before the move');
    await follow(this.router.transitionTo('doc.edit'));
    assert.true(isKept(), place());
  });
  test('an unsaved edit holds the page through router.refresh()', async function (assert) {
    const draft = new Draft();
    await this.boot('/docs/1', {
      as: 'reader',
      routes: {
        doc: class extends routeWith(authorize('edit area', { on: 'model' })) {
          model() {
            return draft;
          }
        },
      },
      templates: { doc: Shell },
    });
    const isKept = typeDraft();
    Object.assign(draft, { owner: 'bob', hasDirtyAttributes: true });
    await follow(this.router.refresh());
    assert.true(isKept(), place());
  });
  for (const q of [true, false])
    test(`live: false moves nobody off, ${q ? 'after' : 'with no'} change of query that reloads the model`, async function (assert) {
      const yes = new Box(true);
      const answer = () => yes.value;
      await this.boot('/search', {
        as: 'reader',
        routes: {
          search: refreshing(onModel({ live: false }), () => ({
            id: 1,
            answer,
          })),
        },
        templates: { search: Form },
      });
      const isKept = typeDraft();
      if (q) await this.link({ queryParams: { q: 'a' } });
      assert.true(isKept(), 'after the query');
      yes.value = false;
      await atRest();
      assert.true(isKept(), place());
    });
  test('a change of query that reloads the same model keeps the form when the rule is out of reach', async function (assert) {
    const server = new Server();
    await this.boot('/search', {
      as: 'reader',
      routes: {
        search: refreshing(onModel(), () => ({ id: 1, answer: server.ask })),
      },
      templates: { search: Form },
    });
    const isKept = typeDraft();
    server.isDown = true;
    await this.link({ queryParams: { q: 'a' } });
    await atRest();
    assert.true(isKept(), `${place()} ${server.requests}`);
  });
  test('a change of query whose model is now denied leaves the page', async function (assert) {
    await this.boot('/search', {
      as: 'reader',
      routes: {
        search: refreshing(onModel(), ({ q }) => ({ id: 1, answer: () => !q })),
      },
      templates: { search: Form },
    });
    await follow(this.router.transitionTo({ queryParams: { q: 'a' } }));
    await atRest();
    assert.dom('input').doesNotExist();
  });
  for (const id of [1, '1'])
    test(`a change of query asks nothing after a link with a ${typeof id} id`, async function (assert) {
      const server = new Server();
      await this.boot('/about', {
        as: 'reader',
        substates: ['error', 'loading'],
        routes: { 'doc.edit': refreshing(asking(server.ask)) },
        templates: { 'doc.edit': Form },
      });
      await this.link('doc.edit', { id });
      await atRest();
      const isKept = typeDraft();
      server.isDown = true;
      await follow(this.router.transitionTo({ queryParams: { q: 'a' } }));
      await atRest();
      assert.true(isKept(), place());
    });

  test('another person keeps the query of the page', async function (assert) {
    await this.boot('/search?q=x', {
      as: 'reader',
      routes: { search: refreshing(signedIn()) },
    });
    this.session.fromOtherTab(dataFor(BOB));
    await atRest();
    assert.strictEqual(place(), '/search?q=x search');
  });
  test('another person, with a loading template and a slow child', async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/users', {
      substates: ['error', 'loading', 'admin.loading'],
      routes: {
        admin: mail(signedIn()),
        'admin.users': class extends LoggingRoute {
          model() {
            return wait(10);
          }
        },
      },
      templates: { admin: Shows },
    });
    this.session.fromOtherTab(dataFor(BOB));
    await wait(60);
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
    assert.strictEqual(place(), '/admin/users shows admin.users');
  });
  const NOT_FOUND = {
    'shows a toast': () => false,
    'goes to a sibling': (route) =>
      void route.router.replaceWith('admin.reports'),
    bubbles: () => true,
    'shows a page in place': (route) =>
      void route.intermediateTransitionTo('about'),
  };
  for (const [name, handle] of Object.entries(NOT_FOUND))
    test(`another person whose model is not found can open a sibling page, if the error action ${name}`, async function (assert) {
      await this.session.remember(dataFor(ADA));
      await this.boot('/admin/users', {
        substates: ['error', 'admin.error'],
        routes: {
          admin: mail(signedIn()),
          'admin.users': class extends LoggingRoute {
            model() {
              if (this.session.currentUser.id === 'bob') throw new Error('404');
            }
            @action error() {
              return handle(this);
            }
          },
        },
        templates: { admin: Shows },
      });
      this.session.fromOtherTab(dataFor(BOB));
      await atRest();
      assert.dom().doesNotIncludeText('Ada');
      await follow(this.router.transitionTo('admin.reports'));
      await atRest();
      assert.strictEqual(place(), '/admin/reports shows admin.reports');
      assert.dom().includesText('Mail for Bob');
    });
  test('another person can open a sibling page after an unsaved-changes prompt was cancelled once', async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/users', {
      routes: { admin: mail(signedIn()) },
      templates: { admin: Shows },
    });
    let isDirty = true;
    this.router.on('routeWillChange', (t) => {
      if (isDirty && !t.isAborted) t.abort();
    });
    this.session.fromOtherTab(dataFor(BOB));
    await atRest();
    isDirty = false;
    await follow(this.router.transitionTo('admin.reports'));
    await atRest();
    assert.strictEqual(place(), '/admin/reports shows admin.reports');
  });
  test('another person who clicks a sibling while their user loads gets their own parent', async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/users', {
      routes: { admin: mail(signedIn()) },
      templates: { admin: Shows },
    });
    const user = deferred();
    this.session.load = () => user.promise;
    this.session.fromOtherTab(dataFor(BOB));
    await pause();
    this.router.transitionTo('admin.reports');
    user.resolve(BOB);
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
    assert.strictEqual(place(), '/admin/reports shows admin.reports');
  });
  test('another person who clicks a sibling while the parent reloads gets their own parent', async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/users', {
      routes: {
        admin: class extends mail(signedIn()) {
          async model() {
            const m = super.model();
            await wait(60);
            return m;
          }
        },
      },
      templates: { admin: Shows },
    });
    this.session.fromOtherTab(dataFor(BOB));
    await wait(25);
    await follow(this.router.transitionTo('admin.reports'));
    await wait(150);
    await atRest();
    assert.strictEqual(place(), '/admin/reports shows admin.reports');
    assert.dom().includesText('Mail for Bob');
  });
  test('another person who presses Back to a sibling while the parent reloads gets their own parent', async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/reports', {
      routes: {
        admin: class extends mail(signedIn()) {
          async model() {
            const m = super.model();
            await wait(100);
            return m;
          }
        },
      },
      templates: { admin: Shows },
    });
    await this.link('admin.users');
    this.session.fromOtherTab(dataFor(BOB));
    await wait(25);
    await go(-1);
    await wait(250);
    await atRest();
    assert.strictEqual(place(), '/admin/reports shows admin.reports');
    assert.dom().includesText('Mail for Bob');
  });
  test('another person whose child redirects to a sibling gets their own parent', async function (assert) {
    await this.session.remember(dataFor({ ...ADA, role: 'admin' }));
    await this.boot('/admin/users', {
      routes: {
        admin: mail(signedIn()),
        'admin.users': adminsOnly({ redirectTo: 'admin.reports' }),
      },
      templates: { admin: Shows },
    });
    this.session.fromOtherTab(dataFor(BOB));
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
    assert.strictEqual(place(), '/admin/reports shows admin.reports');
  });
  test("another person's child hooks do not get the first person's parent model", async function (assert) {
    const seen = [];
    await this.session.remember(dataFor(ADA));
    await this.boot('/admin/users', {
      routes: {
        admin: mail(signedIn()),
        'admin.reports': class extends LoggingRoute {
          model() {
            seen.push(this.modelFor('admin'));
            return seen.at(-1);
          }
        },
      },
      templates: { 'admin.reports': Shows },
    });
    await this.session.signIn(dataFor(BOB));
    await follow(this.router.transitionTo('admin.reports'));
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
  });
  test('two quick changes of person end on the last', async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/secret', {
      routes: {
        secret: class extends mail(signedIn()) {
          async model() {
            const m = super.model();
            await wait(40);
            return m;
          }
        },
      },
      templates: { secret: Shows },
    });
    this.session.fromOtherTab(dataFor(BOB));
    await wait(20);
    this.session.fromOtherTab(dataFor({ id: 'cy', name: 'Cy' }));
    await wait(150);
    await atRest();
    assert.dom('p').hasText('Mail for Cy');
  });
  test("another person does not get the first one's link model", async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/about', {
      routes: { doc: mail(signedIn()) },
      templates: { doc: Shows },
    });
    await this.link('doc', { id: '1', toString: () => 'Mail for Ada' });
    this.session.fromOtherTab(dataFor(BOB));
    await atRest();
    assert.dom('p').hasText('Mail for Bob');
  });
  test("a protected page shown by intermediateTransitionTo is not the next person's", async function (assert) {
    await this.session.remember(dataFor(ADA));
    await this.boot('/about', {
      protect: true,
      routes: {
        doc: class extends LoggingRoute {
          model() {
            throw new Error('404');
          }
          @action error() {
            this.intermediateTransitionTo('old');
          }
        },
      },
      templates: { old: Form },
    });
    await follow(this.router.transitionTo('/docs/1'));
    const isKept = typeDraft();
    this.session.fromOtherTab(dataFor(BOB));
    await atRest();
    assert.false(isKept());
  });

  test('redirectTo a sibling under a dynamic parent, on a first load', async function (assert) {
    await this.boot('/docs/7/edit', {
      as: 'reader',
      routes: { 'doc.edit': adminsOnly({ redirectTo: 'doc.index' }) },
    });
    assert.strictEqual(place(), '/docs/7 doc doc.index');
  });
  test('redirectTo a sibling under a dynamic parent, from another record', async function (assert) {
    await this.boot('/docs/1', {
      as: 'reader',
      routes: {
        'doc.edit': asking(async () => false, { redirectTo: 'doc.index' }),
      },
    });
    await follow(this.router.transitionTo('doc.edit', '7'));
    assert.strictEqual(place(), '/docs/7 doc doc.index');
  });
  test('redirectTo a sibling, from a link to the same record, stays', async function (assert) {
    await this.boot('/docs/7', {
      as: 'reader',
      substates: ['error', 'loading'],
      routes: {
        'doc.edit': asking(() => wait(10).then(() => false), {
          redirectTo: 'doc.index',
        }),
      },
    });
    await follow(this.router.transitionTo('doc.edit', '7'));
    await wait(40);
    await atRest();
    assert.strictEqual(place(), '/docs/7 doc doc.index');
  });
  test('a second denied link from the forbidden page stays there', async function (assert) {
    await this.boot('/secret', {
      as: 'reader',
      settings: { forbiddenRoute: 'forbidden' },
      routes: { secret: adminsOnly(), admin: adminsOnly() },
    });
    for (let i = 0; i < 12; i++)
      await follow(this.router.transitionTo('admin'));
    assert.strictEqual(place(), '/forbidden forbidden', shownError());
  });
  test('a guest may click guarded links from the login page many times', async function (assert) {
    await this.boot('/login', { protect: true });
    for (let i = 0; i < 12; i++)
      await follow(this.router.transitionTo('secret'));
    assert.strictEqual(place(), '/login login', shownError());
    await this.signIn('reader');
    await atRest();
    assert.strictEqual(place(), '/secret secret');
  });
  test('Back to a denied page from its redirectTo leaves the right URL', async function (assert) {
    const yes = new Box(true);
    await this.boot('/secret', {
      as: 'reader',
      routes: { secret: asking(() => yes.value, { redirectTo: 'about' }) },
    });
    await this.link('about');
    yes.value = false;
    await go(-1);
    await atRest();
    assert.strictEqual(place(), '/about about');
  });
  test('Back to the login page after signing in leaves the right URL', async function (assert) {
    await this.boot('/login');
    await this.signIn('reader');
    await atRest();
    await this.link('about');
    await go(-1);
    await atRest();
    assert.strictEqual(place(), '/ index');
  });
  test('Back from login after a sign-out leaves the right URL', async function (assert) {
    await this.boot('/secret', { as: 'reader', protect: true });
    await this.link('about');
    await this.signOut();
    await atRest();
    await go(-1);
    await atRest();
    assert.strictEqual(place(), '/login login');
  });
  test.each(
    'a deep link with a refreshModel query is denied to',
    ['guest', 'reader'],
    async function (assert, as) {
      await this.boot('/search?q=a%20b%26c', {
        as,
        settings: { forbiddenRoute: 'forbidden' },
        routes: { search: refreshing(adminsOnly()) },
      });
      assert.strictEqual(
        place(),
        as === 'guest' ? '/login login' : '/forbidden forbidden',
      );
      await this.signIn('admin');
      await atRest();
      assert.strictEqual(
        place(),
        as === 'guest' ? '/search?q=a%20b%26c search' : '/forbidden forbidden',
      );
    },
  );
  test('a lost page with a refreshModel query comes back with it', async function (assert) {
    await this.boot('/search?q=a', {
      as: 'admin',
      routes: { search: refreshing(adminsOnly()) },
    });
    await this.signOut();
    await atRest();
    assert.strictEqual(place(), '/login login');
    await this.signIn('admin');
    await atRest();
    assert.strictEqual(place(), '/search?q=a search');
  });
  test('a failed entry comes to rest', async function (assert) {
    const server = new Server();
    server.isDown = true;
    await this.boot('/secret', {
      as: 'admin',
      substates: ['error', 'loading'],
      routes: { secret: asking(server.ask) },
    });
    dispatchEvent(new Event('online'));
    await wait(200);
    await atRest();
    assert.true(server.requests < 6, `${server.requests}`);
  });
  test('a failed entry whose error action redirects home comes to rest', async function (assert) {
    const server = new Server();
    server.isDown = true;
    await this.boot('/secret', {
      as: 'admin',
      routes: {
        secret: class extends asking(server.ask) {
          @action error() {
            this.router.replaceWith('index');
          }
        },
      },
    });
    await wait(100);
    await atRest();
    assert.strictEqual(place(), '/ index');
    assert.true(server.requests < 6);
  });
  test('lastDenial.retry() enters once the role is given', async function (assert) {
    await this.boot('/about', {
      as: 'reader',
      routes: { 'doc.edit': adminsOnly() },
    });
    await follow(
      this.router.transitionTo('doc.edit', 'a b', { queryParams: { q: 'x' } }),
    );
    this.session.refreshToken(dataFor({ id: 'reader', role: 'admin' }));
    await atRest();
    await follow(this.can.lastDenial.retry());
    assert.strictEqual(place(), '/docs/a%20b/edit?q=x doc doc.edit');
    assert.strictEqual(this.can.lastDenial, null);
  });
  test('a page whose move was aborted is left when it is lost a second time', async function (assert) {
    const yes = new Box(true);
    await this.boot('/secret', {
      as: 'reader',
      settings: { forbiddenRoute: 'forbidden' },
      routes: { secret: asking(() => yes.value) },
    });
    let stop = true;
    this.router.on('routeWillChange', (t) => {
      if (stop && !t.isAborted) t.abort();
    });
    yes.value = false;
    await atRest();
    stop = false;
    yes.value = true;
    await atRest();
    yes.value = false;
    await atRest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
  test('a rule that turns to no while the model loads keeps the user out', async function (assert) {
    const yes = new Box(true);
    await this.boot('/about', {
      as: 'reader',
      settings: { forbiddenRoute: 'forbidden' },
      routes: {
        secret: class extends asking(async () => yes.value) {
          async model() {
            await wait(5);
            yes.value = false;
          }
        },
      },
    });
    await follow(this.router.transitionTo('secret'));
    await wait(30);
    await atRest();
    assert.strictEqual(place(), '/forbidden forbidden');
  });
});
