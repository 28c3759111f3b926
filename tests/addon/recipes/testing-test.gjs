import { render, settled } from '@ember/test-helpers';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { Ability, can } from 'ember-abilities';
import {
  actAs,
  allow,
  setupAbilityAssertions,
} from 'ember-abilities/test-support';
import QUnit, { module, test } from 'qunit';

setupAbilityAssertions(QUnit.assert);

class PostAbility extends Ability {
  get canEdit() {
    return this.user !== null && this.model.authorId === this.user.id;
  }
}

module('the examples in docs/testing.md', function (hooks) {
  setupRenderingApp(hooks, { 'abilities/post': PostAbility });

  test('only its author may edit a post', function (assert) {
    actAs({ id: 1 });
    assert.can('edit post', { authorId: 1 });
    assert.cannot('edit post', { authorId: 2 });
  });

  test('the button shows once editing is allowed', async function (assert) {
    await render(
      <template>
        {{#if (can "edit post")}}<button type="button">Edit</button>{{/if}}
      </template>,
    );
    assert.dom('button').doesNotExist();

    allow('edit post');
    await settled();
    assert.dom('button').exists();
  });
});
