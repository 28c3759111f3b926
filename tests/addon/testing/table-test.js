// No name here has the words by which `ember-abilities table` finds the demo's test.

import Application from '@ember/application';
import Service, { service } from '@ember/service';
import {
  getApplication,
  setApplication,
  settled,
  visit,
} from '@ember/test-helpers';
import { PlainSession, setupApp } from 'dummy/tests/helpers/app';
import {
  adminsOnly,
  asking,
  LoggingRoute,
  routeWith,
  setupRouting,
  USERS,
} from 'dummy/tests/helpers/routing';
import { dataFor, RoutelessSession } from 'dummy/tests/helpers/session';
import { Ability, access, authorize, CanService } from 'ember-abilities';
import { Ability as ClassicAbility } from 'ember-abilities/classic';
import { accessTable, actAs } from 'ember-abilities/test-support';
import { setupTest } from 'ember-qunit';
import { authenticateSession } from 'ember-simple-auth/test-support';
import EmberRouter from '@ember/routing/router';
import { module, test } from 'qunit';

/** Each row as its names, with the users' answers in order. */
const brief = (rows) =>
  Object.fromEntries(
    rows.map(({ string, route, model, attributes, field, answers }) => [
      [string ?? route, model, attributes, field].filter(Boolean).join(': '),
      Object.values(answers).join(' '),
    ]),
  );

class Base extends Ability {
  get canRead() {
    return true;
  }
}

class PostAbility extends Base {
  get canEdit() {
    return !!this.user && this.model.authorId === this.user.id;
  }

  async canSendReminder() {
    return this.hasScope('mail');
  }
}

module('accessTable: rules', function (hooks) {
  setupApp(hooks, {
    'abilities/post': PostAbility,
    'abilities/utils': { helper() {} },
    'sales/report/ability': Base,
    'services/session': RoutelessSession,
    'tests/unit/abilities/post-test': Base,
  });

  const rulesOf = async (name, options) =>
    brief(
      (await accessTable(options)).rules.filter(({ string }) =>
        string.endsWith(` ${name}`),
      ),
    );

  test('asks every rule of every ability, for each user and model', async function (assert) {
    const table = await accessTable({
      users: {
        robot: () => authenticateSession({ scope: 'mail', user: { id: 2 } }),
        author: { id: 1 },
      },
      models: {
        post: { own: (user) => ({ authorId: user?.id }), ada: { authorId: 1 } },
      },
    });

    assert.deepEqual(table.users, ['guest', 'robot', 'author']);
    assert.deepEqual(table.rules.at(-1), {
      string: 'read sales/report',
      model: null,
      answers: { guest: 'yes', robot: 'yes', author: 'yes' },
    });
    assert.deepEqual(Object.entries(brief(table.rules)), [
      ['edit post: ada', 'no no yes'],
      ['edit post: own', 'no yes yes'],
      ['read post: ada', 'yes yes yes'],
      ['read post: own', 'yes yes yes'],
      ['send reminder post: ada', 'no yes no'],
      ['send reminder post: own', 'no yes no'],
      ['read sales/report', 'yes yes yes'],
    ]);
  });

  test('nobody is signed in at the start or the end, and the session works afterwards', async function (assert) {
    await authenticateSession({ scope: 'mail', user: { id: 7 } });
    actAs({ id: 8 });
    const rules = await rulesOf('post', {
      users: { idle() {}, author: { id: 1 } },
      models: { post: { any: (user) => ({ authorId: user?.id }) } },
    });

    assert.strictEqual(rules['edit post: any'], 'no no yes');
    assert.strictEqual(rules['send reminder post: any'], 'no no no');
    assert.false(this.session.isAuthenticated);
    assert.strictEqual(this.can.user, null);
    await authenticateSession({ user: { id: 9 } });
    assert.deepEqual(this.can.user, { id: 9 });
  });

  test('a user whom a function put on a plain session does not pass to the next', async function (assert) {
    this.owner.register('service:session', PlainSession);
    const rules = await rulesOf('post', {
      users: { ada: () => (this.session.currentUser = { id: 1 }), idle() {} },
      models: { post: { ada: { authorId: 1 } } },
    });
    assert.strictEqual(rules['edit post: ada'], 'no yes no');
  });

  test('a rule that throws or rejects is an error, and never a no', async function (assert) {
    this.define(
      'doc',
      class extends Ability {
        get canThrow() {
          return this.user.isAdmin;
        }
        async canReject() {
          return this.user.isAdmin;
        }
        get canNest() {
          return this.allows('throw doc');
        }
      },
    );
    assert.deepEqual(
      await rulesOf('doc', { users: { ada: {} }, strings: ['trhow doc'] }),
      {
        'nest doc': 'error no',
        'reject doc': 'error no',
        'throw doc': 'error no',
        'trhow doc': 'error error',
      },
    );
  });

  test('finds fields, even those that throw for a guest, and oddly named rules', async function (assert) {
    this.define(
      'doc',
      class extends Ability {
        canEditURL = this.user.isAdmin;
        canSignIn = true;
        canOn = true;
        cancel = true;
      },
    );
    assert.deepEqual(
      await rulesOf('doc', { users: { admin: { isAdmin: true } } }),
      {
        'canOn doc': 'error yes',
        'editURL doc': 'error yes',
        'sign-in doc': 'error yes',
      },
    );
  });

  test("an ember-can ability reads the app's own service, which object users never see filled", async function (assert) {
    this.owner.register('service:me', class extends Service {});
    this.define(
      'doc',
      ClassicAbility.extend({
        me: service(),
        canList: true,
        canDelete() {
          return this.me.role === 'staff';
        },
      }),
    );
    const me = this.owner.lookup('service:me');
    assert.deepEqual(
      await rulesOf('doc', {
        users: { staff: () => (me.role = 'staff'), plain: { id: 1 } },
      }),
      { 'delete doc': 'no yes no', 'list doc': 'yes yes yes' },
    );
  });

  test('takes strings for a fallback, and attributes', async function (assert) {
    this.define(
      'doc',
      class extends Ability {
        get canChange() {
          return this.field === 'title';
        }
        fallback(rule) {
          return rule === 'canExport' && this.model.isPaid;
        }
      },
    );
    assert.deepEqual(
      await rulesOf('doc', {
        models: { doc: { paid: { isPaid: true } } },
        strings: ['export doc'],
        attributes: {
          'change doc': { title: { field: 'title' }, id: { field: 'id' } },
        },
      }),
      {
        'change doc: paid: id': 'no',
        'change doc: paid: title': 'yes',
        'export doc: paid': 'yes',
      },
    );
  });

  test('takes attributes for a whole ability, and gives two spellings one row', async function (assert) {
    this.define(
      'job',
      class extends Ability {
        get canRun() {
          return this.namespace === 'web';
        }
        get canStop() {
          return this.namespace === 'web';
        }
      },
    );
    const { rules } = await accessTable({
      strings: ['run jobs', 'canRun job', 'run in job'],
      attributes: {
        job: { web: { namespace: 'web' } },
        'stop jobs': { db: { namespace: 'db' } },
      },
    });
    assert.deepEqual(brief(rules.filter(({ string }) => /job/.test(string))), {
      'run job: web': 'yes',
      'stop job: db': 'no',
    });
  });

  test("has a row for each field in anybody's list", async function (assert) {
    this.define(
      'patient',
      class extends Ability {
        get canEdit() {
          return this.user !== null && this.field !== 'id';
        }
        async fieldsToEdit() {
          return this.user.fields;
        }
        canRead = true;
        get fieldsToRead() {
          return this.user.isDoctor ? ['diagnosis'] : [];
        }
      },
    );
    const { rules } = await accessTable({
      users: {
        doctor: { fields: '*', isDoctor: true },
        nurse: { fields: ['name', 'id'] },
        clerk: { fields: ['clinicId'] },
      },
      models: { patient: { any: {} } },
    });
    const rows = rules.filter(({ string }) => string.endsWith('patient'));

    assert.deepEqual(Object.entries(brief(rows)), [
      ['edit patient: any', 'no yes yes yes'],
      ['edit patient: any: *', 'no yes no no'],
      ['edit patient: any: clinicId', 'no yes no yes'],
      ['edit patient: any: id', 'no no no no'],
      ['edit patient: any: name', 'no yes yes no'],
      ['read patient: any', 'yes yes yes yes'],
      ['read patient: any: *', 'error no no no'],
      ['read patient: any: diagnosis', 'error yes no no'],
    ]);
    assert.deepEqual(Object.keys(rows[1]), [
      'string',
      'model',
      'field',
      'answers',
    ]);
  });

  const broken = () => {
    throw new Error('Broken');
  };
  test.each(
    'says what is wrong with',
    {
      'an unknown option': [{ user: {} }, /has no option "user"/],
      'a list of users': [{ users: [{}] }, /users as a plain object.*a list/],
      'a missing user': [
        { users: { ada: undefined } },
        /"ada" to be an object/,
      ],
      'a promised user': [{ users: { ada: Promise.resolve() } }, /a promise/],
      'a second guest': [{ users: { guest: {} } }, /adds the guest itself/],
      'an empty name': [{ users: { '': {} } }, /empty name in users/],
      'an unknown ability': [
        { models: { psot: {} } },
        /"psot", but there is no/,
      ],
      'a list of models': [{ models: { post: [{}] } }, /models of "post"/],
      'a lone string': [{ strings: 'edit post' }, /strings to be a list/],
      'unnamed attributes': [
        { attributes: { 'edit post': { field: 'title' } } },
        /attributes "field" of "edit post"/,
      ],
      'a function that only returns a user': [
        { users: { ada: () => ({ id: 1 }) } },
        /"ada" returned an object.*actAs/,
      ],
      'an async one': [
        { users: { ada: async () => ({ id: 1 }) } },
        /"ada" returned an object/,
      ],
      'a model with no name': [
        { models: { post: { id: 1, isDraft: true } } },
        /post "id" to be an object.*a name/,
      ],
      'a missing model': [
        { models: { post: { own: undefined } } },
        /post "own" to be an object/,
      ],
      'a promised model': [
        { models: { post: { own: Promise.resolve({}) } } },
        /post "own".*a promise/,
      ],
      'a model function that returns nothing': [
        { models: { post: { own() {} } } },
        /post "own" for "guest".*returned undefined/,
      ],
      'one that returns an id': [
        { models: { post: { own: () => 7 } } },
        /returned a number/,
      ],
      'a sign-in that fails': [{ users: { ada: broken } }, /in "ada": Broken/],
      'a model that fails': [
        { models: { post: { own: broken } } },
        /make the post "own" for "guest": Broken/,
      ],
    },
    async function (assert, [options, message]) {
      await assert.rejects(accessTable(options), message);
    },
  );

  test('refuses a user who does not load, or who is signed out meanwhile', async function (assert) {
    const users = { ada: () => authenticateSession({ user: { id: 1 } }) };
    const leave = async (user) => {
      if (user) await this.session.invalidate();
      return {};
    };
    await assert.rejects(
      accessTable({ users, models: { post: { leave } } }),
      /lost the user "ada"/,
    );

    this.session.load = broken;
    await assert.rejects(accessTable({ users }), /sign in "ada": Broken/);
    assert.false(this.session.isAuthenticated);
  });

  test('refuses a sign-in for which loadUser finds nobody', async function (assert) {
    this.session.load = () => null;
    await assert.rejects(
      accessTable({
        users: { ada: () => authenticateSession({ role: 'admin' }) },
      }),
      /"ada".*loadUser/,
    );
  });

  test('a model of null gives a row that is asked with no model', async function (assert) {
    this.define(
      'doc',
      class extends Ability {
        get canEdit() {
          return this.model === undefined;
        }
      },
    );
    assert.deepEqual(
      await rulesOf('doc', { models: { doc: { none: null, some: {} } } }),
      { 'edit doc: none': 'yes', 'edit doc: some': 'no' },
    );
  });

  test('refuses to leave out an ability whose rules it cannot see', async function (assert) {
    this.define(
      'doc',
      class extends Ability {
        canEdit = this.model.isOpen;
      },
    );
    await assert.rejects(accessTable(), /cannot find the rules of the doc/);
  });
});

module("accessTable: with Ember's strict resolver", function (hooks) {
  let demo;
  hooks.before(() => {
    class App extends Application {
      modules = {
        './services/can': CanService,
        './abilities/sales/report.js': { default: Base },
      };
    }
    demo = getApplication();
    setApplication(
      App.create({ autoboot: false, rootElement: '#ember-testing' }),
    );
  });
  hooks.after(() => {
    getApplication().destroy();
    setApplication(demo);
  });
  setupTest(hooks);

  test('finds the abilities that the app lists', async function (assert) {
    const { rules } = await accessTable();
    assert.deepEqual(brief(rules), { 'read sales/report': 'yes' });
  });
});

module('accessTable: routes', function (hooks) {
  setupRouting(hooks);

  const users = { reader: USERS.reader, admin: USERS.admin };
  const area = { own: (user) => ({ owner: user?.id }), other: { owner: 'x' } };
  const routes = () => ({
    about: routeWith(access('public')),
    admin: adminsOnly(),
    doc: routeWith(authorize('edit area', { on: 'model' })),
    lazy: adminsOnly(),
    old: asking(() => Promise.reject(new Error('Down'))),
  });

  test('lists every page with its guards, and asks a guard about each model', async function (assert) {
    await this.boot('/about', { protect: true, routes: routes() });
    const table = await accessTable({ users, models: { area } });

    assert.propContains(brief(table.routes), {
      about: 'yes yes yes',
      'admin.users': 'no no yes',
      'doc.edit: other': 'no no no',
      'doc.edit: own': 'no yes yes',
      fileless: 'no yes yes',
      lazy: 'no no yes',
      login: 'yes no no',
      old: 'no error error',
    });
    assert.deepEqual(
      table.routes.find(({ route }) => route === 'admin.users').guards,
      ['signed in', 'enter area'],
    );

    for (const [name, user] of Object.entries({ guest: null, ...users })) {
      actAs(user);
      await settled();
      for (const { route, model, answers } of table.routes) {
        const given = model === 'own' ? area.own(user) : area.other;
        const mayVisit = await this.can
          .canVisitAsync(route, ...(model ? [given] : []))
          .then((is) => (is ? 'yes' : 'no'))
          .catch(() => 'error');
        assert.strictEqual(answers[name], mayVisit, `${name} at ${route}`);
      }
    }
  });

  test('a page depends on a model that is not given, unless another guard says no', async function (assert) {
    await this.boot('/about', {
      protect: true,
      routes: { ...routes(), 'doc.edit': adminsOnly() },
    });
    assert.propContains(brief((await accessTable({ users })).routes), {
      'doc.index': 'no depends depends',
      'doc.edit': 'no no depends',
    });
  });

  test('a model of null gives a page no row', async function (assert) {
    await this.boot('/about', { protect: true, routes: routes() });
    const table = await accessTable({
      users,
      models: { area: { none: null } },
    });
    assert.propContains(brief(table.routes), {
      'doc.index': 'no depends depends',
    });
  });

  test('a route whose code is broken or does not load is an error, and the others are listed', async function (assert) {
    const secret = class extends LoggingRoute {
      constructor() {
        throw new Error('Broken');
      }
    };
    await this.boot('/about', {
      routes: { ...routes(), secret },
      chunk: () => Promise.reject(new Error('Offline')),
    });
    assert.propContains(brief((await accessTable({ users })).routes), {
      about: 'yes yes yes',
      lazy: 'error error error',
      secret: 'error error error',
    });
  });

  test('a page at or below a hook that may refuse is never a plain yes', async function (assert) {
    class Checking extends LoggingRoute {
      beforeModel(transition) {
        if (this.can.cannot('enter area')) transition.abort();
      }
    }
    const secret = class extends LoggingRoute {
      beforeModel(transition) {
        this.session.requireAuthentication(transition, 'login');
      }
    };
    await this.boot('/about', {
      routes: { admin: class extends Checking {}, secret },
    });
    const table = await accessTable({ users });
    const guardsOf = (name) =>
      table.routes.find(({ route }) => route === name).guards;

    assert.propContains(brief(table.routes), {
      about: 'yes yes yes',
      'admin.users': 'depends depends depends',
      secret: 'depends depends depends',
    });
    assert.deepEqual(guardsOf('admin.users'), ['enter area (in a hook)']);
    assert.deepEqual(guardsOf('secret'), ['a hook of secret']);
  });

  function registerApp(owner, afterSetup) {
    class Router extends EmberRouter {
      location = 'none';
    }
    Router.map(function () {
      this.route('login');
    });
    owner.register('router:main', Router);
    owner.register('route:index', class extends LoggingRoute {});
    owner.register(
      'route:application',
      class extends LoggingRoute {
        async beforeModel(transition) {
          await this.session.setup();
          afterSetup(this.can, transition);
        }
      },
    );
  }

  test('with no visit, it learns what protectRoutes adds, and loads no page', async function (assert) {
    registerApp(this.owner, (can, transition) =>
      can.protectRoutes(transition, 'enter area'),
    );
    const signIn = (user) => () => this.session.signIn(dataFor(user));
    const table = await accessTable({
      users: { admin: signIn(USERS.admin), reader: signIn(USERS.reader) },
    });

    assert.deepEqual(brief(table.routes), {
      index: 'no yes no',
      login: 'yes yes yes',
    });
    assert.deepEqual(
      this.log.filter((entry) => /^index|:model/.test(entry)),
      [],
    );

    actAs(USERS.admin);
    await visit('/');
    assert.true(this.log.includes('index:model'), 'the app works afterwards');
  });

  test('an application route that fails is an error, as its guards are unknown', async function (assert) {
    registerApp(this.owner, () => {
      throw new Error('No settings');
    });
    await assert.rejects(accessTable(), /beforeModel: No settings/);
  });
});
