import { render, settled } from '@ember/test-helpers';
import ProjectMenu from 'consumer/components/project-menu';
import { Ability } from 'ember-can';
import cannot from 'ember-can/helpers/cannot';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

const project = { lead: 'ada' };

module('written for ember-can', function (hooks) {
  setupRenderingTest(hooks);

  test('the menu follows a service', async function (assert) {
    await render(<template><ProjectMenu @project={{project}} /></template>);
    assert.dom().hasText('Archive');

    this.owner.lookup('service:team').member = 'bob';
    await settled();
    assert.dom().hasText('Read only');
  });

  test('named arguments reach the ability', async function (assert) {
    await render(
      <template>
        <ProjectMenu @project={{project}} @isLocked={{true}} />
      </template>,
    );
    assert.dom('button').doesNotExist();
  });

  test("helpers use the app's own parse", async function (assert) {
    await render(<template>{{cannot "close project" project}}</template>);
    assert.dom().hasText('false');
  });

  test('the ability can be looked up', function (assert) {
    const ability = this.owner.lookup('ability:project');
    ability.set('model', project);
    assert.true(ability instanceof Ability);
    assert.true(ability.canArchive);
  });

  test('a rule that is not defined denies', function (assert) {
    const abilities = this.owner.lookup('service:abilities');
    assert.false(abilities.can('delete projects', project));
  });
});
