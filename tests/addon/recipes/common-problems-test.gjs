import { click, find, settled, waitUntil } from '@ember/test-helpers';
import { HandPolicy } from 'dummy/tests/addon/remote/setup';
import { deferred, pause } from 'dummy/tests/helpers/async';
import {
  adminsOnly,
  LoggingRoute,
  routeWith,
  setupRouting,
} from 'dummy/tests/helpers/routing';
import { dataFor } from 'dummy/tests/helpers/session';
import { authorize } from 'ember-abilities';
import { RemoteAbility } from 'ember-abilities/remote';
import { module, test } from 'qunit';
import AccountAbility from './app/abilities/account';
import CommentAbility from './app/abilities/comment';
import ProjectAbility from './app/abilities/project';
import EditButton from './app/components/edit-button';
import InvoiceList from './app/components/invoice-list';
import LeaveButton from './app/components/leave-button';
import PasswordForm from './app/components/password-form';
import Refusal from './app/components/refusal';
import ApplicationRoute from './app/routes/application';
import InvoicesRoute from './app/routes/invoices';
import PayoutRoute from './app/routes/payout';
import ProjectRoute from './app/routes/project';
import EditMemberRoute from './app/routes/project/members/edit';
import SettingsIndexRoute from './app/routes/settings/index';
import Can from './app/services/can';
import Clock from './app/services/clock';
import Pushes from './app/services/pushes';
import ViewingCan from './app/services/viewing-can';

const PLAIN = [
  ...['login', 'logout', 'forbidden', 'dashboard', 'second-factor', 'terms'],
  ...['password', 'payout', 'invoices', 'admin'],
];

function routeMap() {
  for (const name of PLAIN) this.route(name);
  this.route('project', { path: '/projects/:project_id' }, function () {
    this.route('members', function () {
      this.route('edit', { path: '/:member_id/edit' });
    });
  });
  this.route('settings', function () {
    this.route('billing');
    this.route('team');
  });
}

class ServerAbility extends RemoteAbility {
  fallback(rule) {
    return this.ask(rule);
  }
}

class LogoutRoute extends LoggingRoute {
  beforeModel() {
    return this.session.invalidate();
  }
}

const ROUTES = {
  application: ApplicationRoute,
  admin: adminsOnly(),
  invoices: InvoicesRoute,
  logout: LogoutRoute,
  payout: PayoutRoute,
  project: ProjectRoute,
  'project.members.edit': EditMemberRoute,
  'settings.index': SettingsIndexRoute,
  'settings.billing': routeWith(authorize('see billing of workspace')),
  'settings.team': routeWith(authorize('see team of workspace')),
};

const TEMPLATES = {
  forbidden: Refusal,
  password: PasswordForm,
  invoices: <template><InvoiceList @invoices={{@model}} /></template>,
  project: <template><LeaveButton @project={{@model}} />{{outlet}}</template>,
};

const SETTLED_IN = { hasSecondFactor: true, hasAcceptedTerms: true };
const GERMAN = {
  forbidden: () => 'Kein Zutritt.',
  'project.owners-only': ({ name }) => `${name} gehört Ihnen nicht.`,
};

module('the recipes in docs/recipes.md', function (hooks) {
  setupRouting(hooks);

  hooks.beforeEach(function () {
    const { owner } = this;
    const provide = (name, value) =>
      owner.register(`service:${name}`, value, { instantiate: false });

    /** The user as the server has them. */
    const me = (this.me = {
      id: 'ada',
      roles: [],
      ...SETTLED_IN,
      memberships: [
        { projectId: '7', role: 'owner' },
        { projectId: '8', role: 'member' },
      ],
    });
    const calls = (this.calls = []);
    provide('intl', { t: (key, details) => GERMAN[key]?.(details) });
    provide('api', {
      findProject: async (id) => ({ id, name: `Projekt ${id}` }),
      findMember: (id) => (calls.push(`member ${id}`), { id }),
      findInvoices: () => ['1', '2'].map((id) => ({ id, title: `No. ${id}` })),
      requestAccess: (request) => calls.push(request),
      confirmPassword: async () => (me.hasRecentPassword = true),
      leaveProject: async () => (me.memberships = []),
    });
    owner.register('service:clock', Clock);
    owner.register('service:policy', HandPolicy);
    owner.register('service:pushes', Pushes);
    this.define('account', AccountAbility);
    this.define('comment', CommentAbility);
    this.define('invoice', ServerAbility);
    this.define('project', ProjectAbility);
    this.define('workspace', ServerAbility);

    this.url = () => this.router.currentURL;
    this.start = async (url, { Service = Can, claims, templates } = {}) => {
      owner.register('service:can', Service);
      this.policy = owner.lookup('service:policy');
      this.session.load = ({ user }) =>
        structuredClone(user.id === me.id ? me : user);
      this.session.handleInvalidation = () => {};
      await this.session.remember(dataFor({ id: me.id }, claims));
      await this.boot(url, {
        routeMap,
        pages: [...new Set([...PLAIN, ...Object.keys(ROUTES)])],
        routes: ROUTES,
        settings: Service === Can ? {} : { forbiddenRoute: 'forbidden' },
        templates: { ...TEMPLATES, ...templates },
      });
    };
  });

  hooks.afterEach(function (assert) {
    assert.deepEqual(this.logged, [], 'nothing warns');
  });

  test('roles within a project', async function (assert) {
    await this.start('/dashboard');
    const answers = (string) =>
      ['7', '8', '9'].map((id) => this.can.can(string, { id }));

    assert.deepEqual(answers('view project'), [true, true, false]);
    assert.deepEqual(answers('manage project'), [true, false, false]);
  });

  test('viewing the app as another user', async function (assert) {
    const grants = () => [
      this.can.roles,
      this.can.permissions,
      this.can.scopes,
    ];
    const claims = { roles: ['admin'], permissions: ['*'], scope: 'all' };
    const bob = { id: 'bob', roles: ['clerk'], ...SETTLED_IN };
    this.me.roles = ['admin'];
    await this.start('/admin', { Service: ViewingCan, claims });
    assert.deepEqual(grants(), [['admin'], [], ['all']]);

    this.can.viewAs(bob);
    await settled();
    assert.deepEqual(grants(), [['clerk'], [], []]);
    assert.dom('[data-page="admin"]').doesNotExist();

    this.can.viewAs(null);
    await settled();
    await this.link('admin');
    assert.dom('[data-page="admin"]').exists();

    this.can.viewAs(bob);
    await this.signOut();
    assert.strictEqual(this.can.user, null);
    await this.signIn({ id: 'cy', ...SETTLED_IN });
    assert.strictEqual(this.can.user.id, 'cy');
  });

  test('viewing as another user ends for good when the admin is demoted', async function (assert) {
    const reloadWith = async (roles) => {
      this.me.roles = roles;
      await this.session.reloadUser();
      await settled();
      return this.can.user.id;
    };
    const bob = { id: 'bob', roles: ['clerk'], ...SETTLED_IN };
    this.me.roles = ['admin'];
    await this.start('/dashboard', { Service: ViewingCan });
    this.can.viewAs(bob);
    assert.strictEqual(await reloadWith(['admin']), 'bob');

    assert.strictEqual(await reloadWith([]), 'ada');
    assert.deepEqual(this.can.roles, []);
    assert.strictEqual(await reloadWith(['admin']), 'ada');
  });

  test('viewing as another user also ends for an admin with a single role', async function (assert) {
    Object.assign(this.me, { role: 'admin', roles: undefined });
    await this.start('/dashboard', { Service: ViewingCan });
    this.can.viewAs({ id: 'bob', ...SETTLED_IN });
    assert.strictEqual(this.can.user.id, 'bob');

    this.me.role = 'clerk';
    await this.session.reloadUser();
    await settled();
    assert.strictEqual(this.can.user.id, 'ada');
  });

  test('a role that changes over a socket', async function (assert) {
    const socket = new EventTarget();
    const push = (type) => {
      const data = JSON.stringify({ type });
      socket.dispatchEvent(new MessageEvent('message', { data }));
      return settled();
    };
    this.me.roles = ['admin'];
    await this.start('/admin', { claims: { roles: ['admin'] } });
    this.owner.lookup('service:pushes').listen(socket);

    this.me.roles = [];
    await push('chat');
    assert.strictEqual(this.url(), '/admin');
    await push('roles-changed');
    assert.strictEqual(this.url(), '/forbidden');
  });

  test('a time limit, and a disabled button that says why', async function (assert) {
    const { now } = Date;
    const start = now();
    const comment = { editableUntil: new Date(start + 50).toISOString() };
    const edit = () => this.calls.push('edit');
    const dashboard = <template>
      <EditButton @comment={{comment}} @onEdit={{edit}} />
    </template>;
    await this.start('/terms', { templates: { dashboard } });

    // Time stands still, so that a slow machine does not use it up.
    Date.now = () => start;
    try {
      await this.link('dashboard');
      assert.dom('button').doesNotHaveAria('disabled');
      await click('button');
    } finally {
      Date.now = now;
    }

    await waitUntil(() => find('[aria-disabled="true"]'), { timeout: 10_000 });
    await click('button');
    assert.deepEqual(this.calls, ['edit']);
    assert
      .dom(
        document.getElementById(
          find('button').getAttribute('aria-describedby'),
        ),
      )
      .hasText('It is too late to edit this.');
  });

  test("a guard on a parent's model", async function (assert) {
    await this.start('/projects/8/members/3/edit');
    assert.strictEqual(this.url(), '/forbidden');
    assert.deepEqual(this.calls, []);

    await this.link('/projects/7/members/3/edit');
    assert.strictEqual(this.url(), '/projects/7/members/3/edit');
    assert.deepEqual(this.calls, ['member 3']);
  });

  test('a second factor, then terms, before anything else', async function (assert) {
    this.me.hasSecondFactor = this.me.hasAcceptedTerms = false;
    await this.start('/projects/7');
    const urls = [this.url()];
    for (const step of Object.keys(SETTLED_IN)) {
      this.me[step] = true;
      await this.session.reloadUser();
      this.can.lastDenial.retry();
      await settled();
      urls.push(this.url());
    }
    assert.deepEqual(urls, ['/second-factor', '/terms', '/projects/7']);
  });

  test('signing out needs neither', async function (assert) {
    this.me.hasSecondFactor = false;
    await this.start('/dashboard');
    await this.link('logout');
    assert.false(this.session.isAuthenticated);
    assert.strictEqual(this.url(), '/login');
  });

  test.each(
    'going on after a password',
    [
      ['/payout', '/payout'],
      ['/password', '/dashboard'],
    ],
    async function (assert, [first, last]) {
      await this.start(first);
      assert.strictEqual(this.url(), '/password');
      await click('button');
      await pause();
      assert.strictEqual(this.url(), last);
    },
  );

  test('a forbidden page that explains itself', async function (assert) {
    const url = '/projects/8/members/3/edit';
    await this.start('/forbidden');
    assert.dom().hasText('Kein Zutritt.');

    await this.link(url);
    assert.dom('p').hasText('Projekt 8 gehört Ihnen nicht.');
    assert.dom('code').hasText(url);
    await click('button');
    assert.deepEqual(this.calls, [{ string: 'manage project', url }]);
  });

  test.each(
    'the first tab that the server allows',
    [
      [/./, '/settings/billing'],
      [/Team/, '/settings/team'],
      [/neither/, '/settings'],
    ],
    async function (assert, [allowed, url]) {
      await this.start('/dashboard');
      this.policy.answer = (questions) =>
        questions.map(({ action }) => allowed.test(action));
      await this.link('settings');

      assert.strictEqual(this.url(), url);
      assert.strictEqual(this.policy.calls.length, 1);
    },
  );

  test('the rows that the server allows', async function (assert) {
    await this.start('/dashboard');
    const reply = deferred();
    this.policy.answer = () => reply.promise;
    this.router.transitionTo('invoices');
    await pause();
    assert.dom('h2').doesNotExist();

    // A browser paints only between tasks.
    const painted = new Set();
    const look = setInterval(() => painted.add(find('h2')?.textContent));
    reply.resolve([false, true]);
    await settled();
    clearInterval(look);
    assert.dom().hasText('To pay: 1 No. 2');
    assert.false(painted.has('To pay: 0'));
    assert.strictEqual(this.policy.calls.length, 1);

    this.policy.answer = () => [false, false];
    this.can.refresh();
    await settled();
    assert.dom().hasText('To pay: 0 There is nothing for you to pay.');
  });

  test('leaving a project', async function (assert) {
    await this.start('/projects/7');
    const targets = [];
    this.router.on('routeWillChange', ({ to }) => targets.push(to.name));
    await click('button');
    await pause();
    assert.deepEqual(targets, ['dashboard']);

    await this.link('/projects/7');
    assert.strictEqual(this.url(), '/forbidden');
  });
});
