import { render } from '@ember/test-helpers';
import { PlainSession, setupRenderingApp } from 'dummy/tests/helpers/app';
import { Ability, can } from 'ember-abilities';
import { AbilityInspector } from 'ember-abilities/inspector';
import { module, test } from 'qunit';
import { factsOf } from './panel';

class PostAbility extends Ability {
  fieldsToEdit = ['title', 'body'];

  get canEdit() {
    return this.isUser(this.model.authorId);
  }

  get canDelete() {
    return this.isUser(this.model.ownerId);
  }
}

module('inspector: fields and ids', function (hooks) {
  setupRenderingApp(hooks, {
    'abilities/post': PostAbility,
    'services/session': PlainSession,
  });

  test('shows the list that lacks a field, and what isUser compared', async function (assert) {
    const post = { authorId: 7 };
    this.session.currentUser = { id: '7' };
    await render(
      <template>
        {{can "edit post" post field="authorId"}}
        {{can "delete post" post}}
        <AbilityInspector @open={{true}} />
      </template>,
    );
    assert.propContains(factsOf('edit post'), {
      Fields: 'fieldsToEdit : title, body',
      User: 'is #7',
    });
    assert.strictEqual(factsOf('delete post').User, 'is not a missing id');
  });
});
