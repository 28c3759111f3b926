import Service, { service } from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { Adapter } from '@warp-drive/legacy/adapter';
import Model, { attr, belongsTo } from '@warp-drive/legacy/model';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { deferred, pause } from 'dummy/tests/helpers/async';
import { RoutelessSession } from 'dummy/tests/helpers/session';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { Ability, can, CanService } from 'ember-abilities';
import { module, test } from 'qunit';

class SiteAbility extends Ability {
  get canManage() {
    return this.hasRole('admin');
  }

  async canRetry() {
    await this.model.ready().catch(() => {});
    return this.hasRole('admin');
  }
}

const admin = { id: 1, role: 'admin' };
const offline = () => Promise.reject(new Error('offline'));
const Form = <template>
  {{#if (can "manage site")}}<input aria-label="title" />{{/if}}
</template>;

module('who is asking: stored data', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/site': SiteAbility,
    'services/session': RoutelessSession,
  });

  hooks.beforeEach(function () {
    this.signIn = async (data) => {
      this.session.load = () => admin;
      await this.session.signIn(data);
      await render(Form);
      this.session.load = offline;
    };
    this.write = async (how, data) => {
      this.session[how](data);
      await pause();
      await settled();
    };
  });

  for (const how of ['refreshToken', 'fromOtherTab']) {
    test.each(
      `another tenant is another person, by ${how}`,
      {
        tid: (tid) => ({ tid }),
        org_id: (org_id) => ({ org_id }),
        'tokenData.tenant_id': (tenant_id) => ({ tokenData: { tenant_id } }),
        'userinfo.organization_id': (organization_id) => ({
          userinfo: { organization_id },
        }),
        'from no tenant': (tid) => (tid === 'b' ? { tid } : {}),
      },
      async function (assert, tenant) {
        await this.signIn({ sub: 1, ...tenant('a') });
        await this.write(how, { sub: 1, token: 2, ...tenant('a') });
        assert.dom('input').exists('the same tenant keeps the user');

        const load = deferred();
        this.session.load = () => load.promise;
        this.session[how]({ sub: 1, ...tenant('b') });
        await pause();
        assert.dom('input').doesNotExist();

        load.reject(new Error('offline'));
        await settled();
        assert.deepEqual([this.can.user, this.can.roles], [null, []]);
      },
    );
  }

  test("a tenant counts beside the app's own userKey", async function (assert) {
    this.session.userKey = (data) => data.login;
    await this.signIn({ login: 'a', tid: 1 });
    await this.write('refreshToken', { login: 'a', tid: 2 });
    assert.strictEqual(this.can.user, null);
  });

  test("with no key, another tab's data drops the user if the reload fails", async function (assert) {
    await this.signIn({ token: 1 });
    await this.write('fromOtherTab', { token: 2 });
    assert.dom('input').doesNotExist();
    assert.strictEqual(this.session.userError.message, 'offline');
  });

  test("even if this tab's own refresh overtakes that reload", async function (assert) {
    await this.signIn({ token: 1 });
    this.session.load = () => deferred().promise;
    this.session.fromOtherTab({ token: 2 });
    await pause();

    this.session.load = offline;
    await this.write('refreshToken', { token: 3 });
    assert.strictEqual(this.can.user, null);
  });

  test("with no key, another tab's refresh takes no form away", async function (assert) {
    await this.signIn({ token: 1 });
    const field = this.element.querySelector('input');
    this.session.load = () => ({ ...admin });
    await this.write('fromOtherTab', { token: 2 });
    assert.strictEqual(this.element.querySelector('input'), field);
  });

  test.each(
    "a failed reload after this tab's own refresh keeps the user",
    {
      'with a key': [{ sub: 1 }, { sub: 1 }],
      'with none': [{}, {}],
      'if the server leaves it out': [{ sub: 1 }, {}],
    },
    async function (assert, [before, after]) {
      await this.signIn({ ...before, token: 1 });
      await this.write('fromOtherTab', { ...before, token: 1 });
      await this.write('refreshToken', { ...after, token: 2 });
      assert.strictEqual(this.session.userError.message, 'offline');
      assert.dom('input').exists();
    },
  );

  test.each(
    'claims grant nothing once loadUser has found nobody',
    [[null], [false]],
    async function (assert, [nobody]) {
      this.session.load = () => nobody;
      await this.session.signIn({ roles: ['admin'], scope: 'read' });
      await settled();
      assert.false(this.can.can('manage site'));
      assert.deepEqual([this.can.roles, this.can.scopes], [[], []]);
    },
  );

  test("nor does the app's own list", async function (assert) {
    this.owner.register(
      'service:can',
      class extends CanService {
        roles = ['admin'];
      },
    );
    this.session.load = () => null;
    await this.session.signIn({});
    await settled();
    assert.false(this.can.can('manage site'));
  });

  test('a rendered rule that calls ready() does not retry a failed load for ever', async function (assert) {
    const { can: service, session } = this;
    // Stops failing, so that a loop fails this test and does not freeze the page.
    session.load = () => (session.loads.length < 20 ? offline() : admin);
    await session.signIn({});
    await settled();
    await render(<template>{{can "retry site" service}}</template>);
    await pause();
    assert.strictEqual(session.loads.length, 1);
  });
});

class Account extends Model {
  @belongsTo('user', { async: true, inverse: null }) user;
}

class User extends Model {
  @attr role;
}

class AccountSession extends Service {
  @service store;
  @tracked data;

  get currentUser() {
    return this.store.peekRecord('account', '1').user;
  }
}

module('who is asking: an async belongsTo', function (hooks) {
  setupRenderingApp(hooks, {
    ...WARP_DRIVE,
    'abilities/site': SiteAbility,
    'models/account': Account,
    'models/user': User,
    'services/session': AccountSession,
  });

  hooks.beforeEach(async function () {
    const response = (this.response = deferred());
    this.owner.register(
      'adapter:application',
      class extends Adapter {
        findRecord = () => response.promise;
      },
    );
    const store = this.owner.lookup('service:store');
    this.pointAt = (id) =>
      store.push({
        data: {
          type: 'account',
          id: '1',
          relationships: { user: { data: id && { type: 'user', id } } },
        },
        included: [
          { type: 'user', id: 'admin', attributes: { role: 'admin' } },
          { type: 'user', id: 'reader', attributes: { role: 'reader' } },
        ],
      });
    this.pointAt('admin');
    await render(Form);
  });

  test.each(
    'follows it to',
    [['reader'], [null]],
    async function (assert, [id]) {
      assert.dom('input').exists();
      this.pointAt(id);
      assert.false(this.can.can('manage site'));
      await settled();
      assert.dom('input').doesNotExist();
      assert.strictEqual(this.can.user?.id ?? null, id);
    },
  );

  test('has no user while the next one loads', async function (assert) {
    this.pointAt('other');
    await pause();
    assert.dom('input').doesNotExist();

    this.response.resolve({
      data: { type: 'user', id: 'other', attributes: { role: 'admin' } },
    });
    await settled();
    assert.dom('input').exists();
  });

  test('keeps the form when the server sends the same user again', async function (assert) {
    const field = this.element.querySelector('input');
    this.pointAt('admin');
    await settled();
    assert.strictEqual(this.element.querySelector('input'), field);
  });

  test('claims do not stand in for nobody', async function (assert) {
    this.session.data = { authenticated: { roles: ['admin'] } };
    this.pointAt(null);
    await settled();
    assert.dom('input').doesNotExist();
  });
});
