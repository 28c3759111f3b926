import Service, { service } from '@ember/service';
import { render, settled } from '@ember/test-helpers';
import { tracked } from '@glimmer/tracking';
import { Adapter } from '@warp-drive/legacy/adapter';
import Model, { attr, hasMany } from '@warp-drive/legacy/model';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { SimpleAuthSession } from 'dummy/tests/helpers/session';
import { WARP_DRIVE } from 'dummy/tests/helpers/warp-drive';
import { Ability, can } from 'ember-abilities';
import { module, test } from 'qunit';
import CurrentUserCan from './current-user-service';
import RecordsCan from './role-records';
import RecordsSession from './role-records-session';

class SiteAbility extends Ability {
  get canManage() {
    return this.hasRole('admin');
  }

  get canWrite() {
    return this.user !== null;
  }
}

const roleNamed = (name) => ({ type: 'role', id: name, attributes: { name } });
const userWith = (id, ...roles) => ({
  type: 'user',
  id,
  relationships: { roles: { data: roles.map((id) => ({ type: 'role', id })) } },
});

module('the recipe for roles that are records', function (hooks) {
  setupRenderingApp(hooks, {
    ...WARP_DRIVE,
    'abilities/site': SiteAbility,
    'models/role': class extends Model {
      @attr name;
    },
    'services/can': RecordsCan,
    'services/session': RecordsSession,
  });

  test.each(
    'works with a hasMany that is',
    { sync: false, async: true },
    async function (assert, async) {
      this.owner.register(
        'model:user',
        class extends Model {
          @hasMany('role', { async, inverse: null }) roles;
        },
      );
      this.owner.register(
        'adapter:application',
        class extends Adapter {
          coalesceFindRequests = false;

          async findRecord(store, { modelName }, id) {
            if (modelName === 'role') return { data: roleNamed(id) };
            const included = async ? [] : [roleNamed('admin')];
            return { data: userWith(id, 'admin'), included };
          }
        },
      );
      const store = this.owner.lookup('service:store');

      await this.session.signIn({ user_id: '1' });
      assert.true(await this.can.canAsync('manage site'));
      await render(<template>{{can "manage site"}}</template>);
      assert.dom().hasText('true');

      const user = store.push({ data: userWith('2') });
      assert.false(this.can.can('manage site', null, { user }));

      store.push({
        data: userWith('1', 'reader'),
        included: [roleNamed('reader')],
      });
      await settled();
      assert.dom().hasText('false');
      assert.deepEqual(this.can.roles, ['reader']);
      assert.deepEqual(this.logged, []);
    },
  );
});

module('the recipe for a current-user service', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/site': SiteAbility,
    'services/current-user': class extends Service {
      @tracked user;
    },
    'services/session': class extends SimpleAuthSession {
      @service currentUser;
    },
  });

  test('follows the user that the service holds, and the session', async function (assert) {
    this.owner.register('service:can', CurrentUserCan);
    await this.session.signIn({});
    await render(
      <template>{{can "write site"}} {{can "manage site"}}</template>,
    );
    assert.dom().hasText('false false');

    this.session.currentUser.user = { role: 'admin' };
    await settled();
    assert.dom().hasText('true true');

    await this.session.invalidate();
    await settled();
    assert.dom().hasText('false false');
    assert.deepEqual(this.logged, []);
  });

  test.each(
    'without it, development warns once of',
    ['write site', 'manage site'],
    async function (assert, string) {
      await this.session.signIn({});
      this.can.can(string);
      this.can.can(string);
      assert.strictEqual(this.logged.length, 1);
      assert.true(this.logged[0].includes('session.currentUser is a service'));
    },
  );
});
