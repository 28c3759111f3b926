import { render } from '@ember/test-helpers';
import { PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { Ability, can, CanService } from 'ember-abilities';
import { AbilityInspector } from 'ember-abilities/inspector';
import { module, test } from 'qunit';
import { factsOf, listed, search } from './panel';

class ProjectAbility extends Ability {
  get canClose() {
    return this.hasRole('owner') || this.hasPermission('project:close');
  }

  get canMove() {
    return this.hasRole('owner', { in: { orgId: this.model.orgId } });
  }

  get canCreate() {
    return this.hasRole('owner');
  }
}

class Can extends CanService {
  grantsFrom = 'user';

  grantsOf(user, kind, place) {
    return user.orgs[place?.orgId]?.[kind] ?? [];
  }
}

const rocket = { id: 1, name: 'Rocket', orgId: 'acme' };
const anvil = { id: 2, name: 'Anvil', orgId: 'globex' };

module('inspector: grants that hold in one place', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/project': ProjectAbility,
    'services/can': Can,
    'services/session': PlainSession,
  });

  hooks.beforeEach(async function () {
    const acme = {
      roles: ['viewer'],
      permissions: ['project:read', '<b>bold</b>'],
    };
    this.session.currentUser = { id: 1, orgs: { acme } };
    await render(
      <template>
        <AbilityInspector @open={{true}} />
        {{can "close project" rocket}}
        {{can "close project" anvil}}
        {{can "move project" rocket}}
        {{can "create project"}}
      </template>,
    );
  });

  test('each place is listed with what was found there', function (assert) {
    assert.deepEqual(listed()['close project'], ['no by the rule ×2']);
    assert.strictEqual(
      factsOf('close project').Found,
      [
        'roles in Rocket #1: viewer',
        'permissions in Rocket #1: project:read <b>bold</b>',
        'roles in Anvil #2: none',
        'permissions in Anvil #2: none',
      ].join(' '),
    );
  });

  test('a place that the rule names, and no place', function (assert) {
    assert.strictEqual(
      factsOf('move project').Found,
      'roles in orgId=acme: viewer',
    );
    assert.strictEqual(
      factsOf('create project').Found,
      'roles with no place: none',
    );
  });

  test('a search for one model leaves only its place', async function (assert) {
    await search('close #2');
    assert.strictEqual(
      factsOf('close project').Found,
      'roles in Anvil #2: none permissions in Anvil #2: none',
    );
  });
});
