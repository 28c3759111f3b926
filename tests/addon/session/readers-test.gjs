import Controller from '@ember/controller';
import { fillIn, find, findAll } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { module, test } from 'qunit';
import { FormPage, rest, setup, slow, wait } from '../routing/projects-app';
import { Box, PlainSession } from 'dummy/tests/helpers/app';
import { LoggingRoute, place, routeWith } from 'dummy/tests/helpers/routing';
import {
  Ability,
  ability,
  access,
  authorize,
  can,
  canFilter,
  CanService,
} from 'ember-abilities';
import {
  draft,
  NamePage,
  personal,
  remote,
  shownName,
  type,
} from '../routing/app-routes';

const application = class extends LoggingRoute {
  beforeModel(transition) {
    this.can.protectRoutes(transition);
  }
};
const GatedForm = <template>
  {{#if (can "skip terms in account")}}<input aria-label="t" />{{/if}}
</template>;

module('session: own users and readers', function (hooks) {
  setup(hooks);

  function ownUser(context) {
    const account = new (class {
      @tracked user = null;
      loaded = Promise.resolve();
      load(user, ms = 30) {
        this.loaded = slow(ms).then(() => {
          if (user instanceof Error) throw user;
          this.user = user;
        });
        this.loaded.catch(() => {});
      }
    })();
    context.owner.register('service:session', class extends PlainSession {});
    context.owner.register(
      'service:can',
      class extends CanService {
        get user() {
          return account.user;
        }
        ready() {
          return account.loaded;
        }
      },
    );
    return account;
  }

  test('a promised user who is replaced by their loaded copy keeps a guarded form', async function (assert) {
    this.owner.register('service:session', PlainSession);
    this.session.currentUser = slow(10, { ...this.db.ada });
    await this.boot('/secret', {
      routes: { application },
      templates: { secret: GatedForm },
    });
    await type();
    this.session.currentUser = await slow(60, { ...this.db.ada });
    await rest();
    assert.strictEqual(draft(), 'draft', place());
  });
  test('a plain session that changes user twice in a task ends on the last', async function (assert) {
    this.owner.register('service:session', PlainSession);
    this.session.currentUser = this.db.ada;
    await this.boot('/secret', {
      routes: { application, secret: personal() },
      templates: { secret: NamePage },
    });
    this.session.currentUser = null;
    await Promise.resolve();
    this.session.currentUser = this.db.bob;
    await rest();
    assert.notStrictEqual(shownName(), 'ada');
    assert.notStrictEqual(this.router.currentRouteName, 'login');
    assert.strictEqual(findAll('[data-page]').length, 2, place());
  });
  test("a failed reload in the app's own ready() keeps a layout's form on a move between its tabs", async function (assert) {
    const account = ownUser(this);
    account.load(this.db.ada);
    await this.boot('/admin/users', {
      routes: { application },
      templates: { admin: FormPage },
      substates: ['error', 'admin.error'],
    });
    await type();
    account.load(new Error('down'));
    await rest();
    await this.to('admin.reports');
    assert.strictEqual(draft(), 'draft', place());
  });
  test("the login page is reached when the app's own ready() has failed and the user is cleared", async function (assert) {
    const account = ownUser(this);
    account.load(this.db.ada);
    await this.boot('/secret', { routes: { application } });
    account.load(new Error('down'));
    await rest();
    account.user = null;
    await rest();
    await this.to('login');
    assert.strictEqual(place(), '/login login');
  });
  test('handleUserError may renew the token and try again, on a first load', async function (assert) {
    await this.session.remember(this.data());
    this.session.load = async ({ access_token }) => {
      await wait(5);
      if (access_token === 't1') throw new Error('401');
      return this.db.ada;
    };
    this.session.handleUserError = async () => {
      await wait(20);
      this.renew();
    };
    await this.boot('/secret', { protect: true });
    await rest();
    assert.strictEqual(place(), '/secret secret');
  });
  test('handleUserError may go to a public page, on a first load', async function (assert) {
    await this.session.remember(this.data());
    this.session.load = () => Promise.reject(new Error('503'));
    this.session.handleUserError = async () => {
      await this.router.replaceWith('about');
    };
    await this.boot('/secret', {
      protect: true,
      routes: { about: routeWith(access('public')) },
    });
    await rest();
    assert.strictEqual(place(), '/about about');
  });
  test('a route that reloads the user in its model hook comes to rest when its rule fails', async function (assert) {
    const secret = class extends remote({ on: 'model' }) {
      async model() {
        if (this.session.loads.length < 30) await this.session.reloadUser();
        return { id: '1' };
      }
    };
    this.server.down = true;
    await this.open('/secret', { routes: { secret } });
    await rest(200);
    assert.true(this.server.calls < 8, `${this.server.calls} calls`);
  });
  test('an app that calls refresh() after every transition comes to rest when a rule fails', async function (assert) {
    await this.open('/dashboard', { routes: { secret: remote() } });
    let runs = 0;
    this.router.on('routeDidChange', () => ++runs < 30 && this.can.refresh());
    this.server.down = true;
    await this.to('secret');
    await rest(200);
    assert.true(this.server.calls < 8, `${this.server.calls} calls`);
  });
  test('an app that reloads the user after every transition comes to rest when a rule fails', async function (assert) {
    await this.open('/dashboard', { routes: { secret: remote() } });
    let runs = 0;
    this.router.on(
      'routeDidChange',
      () => ++runs < 30 && this.session.reloadUser(),
    );
    this.server.down = true;
    await this.to('secret');
    await rest(200);
    assert.true(this.server.calls < 8, `${this.server.calls} calls`);
  });

  function desk(context, answer) {
    context.define(
      'report',
      class extends Ability {
        async canEdit() {
          await wait(3);
          return answer(this.model);
        }
      },
    );
    context.owner.register(
      'controller:desk',
      class extends Controller {
        @ability('report', 'model') report;
      },
    );
    const records = { 1: { id: '1' }, 2: { id: '2' } };
    return {
      routes: {
        project: class extends LoggingRoute {
          controllerName = 'desk';
          model({ project_id }) {
            return records[project_id];
          }
        },
      },
      templates: {
        project: <template>
          {{#if @controller.report.canEdit}}<input aria-label="t" />{{/if}}
        </template>,
      },
    };
  }

  test('@ability on a controller asks again when its page is entered again', async function (assert) {
    let isAllowed = true;
    await this.open(
      '/p/1',
      desk(this, () => isAllowed),
    );
    await type();
    await this.to('dashboard');
    isAllowed = false;
    await this.to('/p/1');
    assert.strictEqual(find('input'), null);
  });
  test('@ability on a controller follows the record', async function (assert) {
    await this.open(
      '/p/1',
      desk(this, ({ id }) => id === '1'),
    );
    await type();
    await this.to('/p/2');
    assert.strictEqual(find('input'), null);
    await this.to('/p/1');
    assert.strictEqual(draft(), '');
  });
  test("@ability on a controller gives the next person nothing of the last one's", async function (assert) {
    await this.open(
      '/p/1',
      desk(this, () => this.session.currentUser?.id === 'ada'),
    );
    await this.to('about');
    this.session.fromOtherTab(this.data('bob'));
    await rest();
    await this.to('/p/1');
    assert.strictEqual(find('input'), null);
  });
  test('can-filter follows the workspace, and keeps no row of the last one while the policy is down', async function (assert) {
    const { workspace } = this;
    const rows = [{ id: '1' }, { id: '2' }];
    const Policy = class extends this.Policy {
      contextFor() {
        return { workspace: workspace.value.id };
      }
    };
    await this.open('/secret', {
      Policy,
      templates: {
        secret: <template>
          {{#each (canFilter "edit note" rows) as |row|}}<input
              aria-label={{row.id}}
            />{{/each}}
        </template>,
      },
    });
    assert.strictEqual(findAll('input').length, 2);
    this.server.down = true;
    this.renew();
    workspace.value = { id: 'b' };
    await rest();
    assert.strictEqual(findAll('input').length, 0);
  });
  test('can-filter keeps a draft when a row is added after a failed token refresh', async function (assert) {
    const rows = new Box([{ id: '1' }]);
    await this.open('/secret', {
      templates: {
        secret: <template>
          {{#each (canFilter "edit note" rows.value) key="id" as |row|}}<input
              aria-label={{row.id}}
            />{{/each}}
        </template>,
      },
    });
    await fillIn('input', 'draft');
    this.server.down = true;
    this.renew();
    await rest();
    rows.value = [...rows.value, { id: '2' }];
    await rest();
    assert.strictEqual(draft(), 'draft');
  });
  test("a rule's no on the way into a tab takes the parent's page away", async function (assert) {
    let isAllowed = true;
    this.define(
      'report',
      class extends Ability {
        async canRead() {
          return isAllowed;
        }
      },
    );
    await this.open('/app/home', {
      routes: { app: routeWith(authorize('read report')) },
      settings: {},
      substates: [],
    });
    isAllowed = false;
    await this.to('app.notes');
    assert.strictEqual(find('[data-page="app"]'), null, place());
  });
  test('a layout whose rule says no on the way into a tab does not show around a nested forbidden page', async function (assert) {
    let isAllowed = true;
    this.define(
      'report',
      class extends Ability {
        async canRead() {
          return isAllowed;
        }
      },
    );
    await this.open('/app/home', {
      routes: { app: routeWith(authorize('read report')) },
      settings: { forbiddenRoute: 'app.forbidden' },
      substates: ['error', 'app.error'],
    });
    isAllowed = false;
    await this.to('app.notes');
    assert.strictEqual(find('[data-page="app"]'), null, place());
  });
});
