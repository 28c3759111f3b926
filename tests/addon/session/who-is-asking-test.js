import { tracked } from '@glimmer/tracking';
import {
  ADA,
  atRest,
  hasForm,
  logsAbout,
  named,
  nextTask,
  openForm,
  READERS,
  Server,
  typeDraft,
} from 'dummy/tests/helpers/forms';
import { PlainSession } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { place, routeWith, setupRouting } from 'dummy/tests/helpers/routing';
import { dataFor, SimpleAuthSession } from 'dummy/tests/helpers/session';
import { Ability, access, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

module('session: absent is not different', function (hooks) {
  setupRouting(hooks);

  const data = { user_id: 1, organization_id: 'a', access_token: 'first' };

  hooks.beforeEach(function () {
    this.server = new Server();
    this.session.load = async () => ({ id: 1 });
  });

  test.each(
    'a refresh that omits the tenant keeps the form under',
    named(READERS),
    async function (assert, reader) {
      await openForm(this, reader, this.server.ask, { data });
      const isKept = typeDraft();
      this.session.refreshToken({ user_id: 1, access_token: 'second' });
      await atRest();
      assert.true(isKept());
    },
  );

  test.each(
    "another tab's refresh keeps the form if it omits",
    {
      'the tenant': { user_id: 1 },
      'the user key': { organization_id: 'a' },
      both: {},
    },
    async function (assert, rest) {
      await openForm(this, 'can', this.server.ask, { data });
      const isKept = typeDraft();
      this.session.fromOtherTab({ ...rest, access_token: 'second' });
      await atRest();
      assert.true(isKept());
    },
  );

  test.each(
    'an omitted tenant keeps its last value, so that it',
    { 'may come back': ['a', true], 'may not change': ['b', false] },
    async function (assert, [organization_id, expected]) {
      await openForm(this, 'can', this.server.ask, { data });
      this.session.refreshToken({ user_id: 1, access_token: 'second' });
      await atRest();
      const isKept = typeDraft();
      this.session.refreshToken({ ...data, organization_id });
      await atRest();
      assert.strictEqual(isKept(), expected);
    },
  );
});

module('session: what counts as signed in', function (hooks) {
  setupRouting(hooks);

  const routes = { secret: routeWith(access('authenticated')) };
  const sessionWith = (fields) =>
    class extends PlainSession {
      constructor(...args) {
        super(...args);
        Object.assign(this, fields);
      }

      setup() {}
    };

  test.each(
    'a guest is kept out where isAuthenticated is',
    {
      'a method': { isAuthenticated: () => false },
      'null, beside an old user': { isAuthenticated: null, currentUser: ADA },
      '0, beside an old user': { isAuthenticated: 0, currentUser: ADA },
      'empty, beside an old user': { isAuthenticated: '', currentUser: ADA },
    },
    async function (assert, fields) {
      this.owner.register('service:session', sessionWith(fields));
      await this.boot('/secret', { routes });
      assert.strictEqual(place(), '/login login');
      assert.strictEqual(this.can.user, null);
    },
  );

  test('protectRoutes does not take a method for a yes', async function (assert) {
    const Session = sessionWith({ isAuthenticated: () => false });
    this.owner.register('service:session', Session);
    await this.boot('/secret', { protect: true });
    assert.strictEqual(place(), '/login login');
  });

  test.each(
    'having a user is enough where isAuthenticated is',
    { 'a method': [() => true], undefined: [undefined] },
    async function (assert, [isAuthenticated]) {
      const Session = sessionWith({ isAuthenticated, currentUser: ADA });
      this.owner.register('service:session', Session);
      await this.boot('/secret', { routes });
      assert.strictEqual(place(), '/secret secret');
    },
  );

  test('a rule that reads a user whom nothing loads gets a warning', async function (assert) {
    this.owner.register('service:session', SimpleAuthSession);
    await openForm(this, 'can', ({ user }) => user !== null);
    assert.false(hasForm());
    assert.strictEqual(logsAbout(this, /withCurrentUser/).length, 1);
  });

  test('a rule that reads only claims gets none', async function (assert) {
    this.owner.register('service:session', SimpleAuthSession);
    await openForm(this, 'can', (ability) => ability.hasRole('editor'), {
      data: { sub: 'ada', roles: ['editor'] },
    });
    assert.true(hasForm());
    assert.deepEqual(logsAbout(this, /withCurrentUser/), []);
  });

  test('nor does a session whose currentUser is still to be set', async function (assert) {
    class Session extends SimpleAuthSession {
      @tracked currentUser = null;
    }
    this.owner.register('service:session', Session);
    await openForm(this, 'can', ({ user }) => user !== null);
    assert.deepEqual(logsAbout(this, /withCurrentUser/), []);
  });
});

module(
  'session: a server that renews the token with each response',
  function (hooks) {
    setupRouting(hooks);

    hooks.beforeEach(function () {
      this.requests = 0;
      this.respond = async (body, claims) => {
        await nextTask();
        // A loop ends here, so that the test can fail.
        if (++this.requests < 30) {
          this.session.refreshToken(
            dataFor(ADA, { access_token: `t${this.requests}`, ...claims }),
          );
        }
        await nextTask();
        return body;
      };
    });

    test.each(
      'loading the user comes to rest, on',
      named(['the first load', 'a sign-in', 'a reload']),
      async function (assert, when) {
        const renewing = () => this.respond({ ...ADA });
        if (when === 'the first load') this.session.load = renewing;
        if (when !== 'a sign-in') await this.session.remember(dataFor(ADA));
        await this.boot('/secret', { protect: true });

        this.session.load = renewing;
        if (when === 'a sign-in') await this.signIn(ADA);
        if (when === 'a reload') await this.session.reloadUser();
        await atRest();
        assert.true(this.requests <= 4, `${this.requests} requests`);
        assert.strictEqual(place(), '/secret secret');
        assert.deepEqual(this.session.currentUser, ADA);
      },
    );

    test.each(
      'a rule that asks it comes to rest with an answer, under',
      named(READERS),
      async function (assert, reader) {
        let rule = async () => true;
        await openForm(this, reader, () => rule());
        const isKept = typeDraft();
        rule = () => this.respond(true);
        this.can.refresh();
        await atRest();
        assert.true(this.requests <= 4, `${this.requests} requests`);
        assert.true(isKept());
      },
    );

    test('a route can be entered', async function (assert) {
      await openForm(this, 'a guard', () => this.respond(true));
      assert.true(hasForm());
      // Entering is one asking, and following the page is another.
      assert.true(this.requests <= 8, `${this.requests} requests`);
    });

    test('canAsync gets its answer', async function (assert) {
      await openForm(this, 'no reader', () => this.respond(true));
      assert.true(await this.can.canAsync('edit note').catch(String));
      assert.true(this.requests <= 4, `${this.requests} requests`);
    });

    test('a claim that changes during a request is still news', async function (assert) {
      let reply;
      const rule = async (ability) => {
        const isEditor = ability.hasScope('write');
        await reply?.promise;
        return isEditor;
      };
      const data = dataFor(ADA, { scope: 'read write' });
      await openForm(this, 'can', rule, { data });
      assert.true(hasForm());

      reply = deferred();
      this.can.refresh();
      await pause();
      this.session.refreshToken(dataFor(ADA, { scope: 'read' }));
      await pause();
      reply.resolve();
      await atRest();
      assert.false(hasForm());
    });
  },
);

module('session: where grants come from', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    this.define(
      'grant',
      class extends Ability {
        canHave({ role, permission, scope }) {
          if (role) return this.hasRole(role);
          return scope ? this.hasScope(scope) : this.hasPermission(permission);
        }
      },
    );
    this.has = (grant) => this.can.can('have grant', grant);
    this.start = async (user, claims, grantsFrom) => {
      if (grantsFrom) {
        this.owner.register(
          'service:can',
          class extends CanService {
            grantsFrom = grantsFrom;
          },
        );
      }
      await this.session.remember(dataFor({ id: 1, ...user }, claims));
      await this.boot('/');
    };
  });

  test.each(
    'roles and permissions follow it, and scopes are always claims',
    {
      user: ['user', ['own']],
      claims: ['claims', ['claimed']],
      both: ['both', ['own', 'claimed']],
    },
    async function (assert, [grantsFrom, expected]) {
      await this.start(
        { role: 'own', permissions: ['own'] },
        { role: 'claimed', permissions: ['claimed'], scope: 'claimed' },
        grantsFrom,
      );
      const granted = (kind) =>
        ['own', 'claimed'].filter((name) => this.has({ [kind]: name }));
      assert.deepEqual(granted('role'), expected);
      assert.deepEqual(granted('permission'), expected);
      assert.deepEqual(granted('scope'), ['claimed']);
      assert.deepEqual(logsAbout(this, /grantsFrom/), []);
    },
  );
});
