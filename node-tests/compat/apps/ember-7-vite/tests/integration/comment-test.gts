import { render } from '@ember/test-helpers';
import { can } from 'ember-abilities';
import { actAs } from 'ember-abilities/test-support';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import 'qunit-dom';

module('a typed ability', function (hooks) {
  setupRenderingTest(hooks);

  test('answers in a .gts template', async function (assert) {
    const mine = { authorId: 'eve' };
    const theirs = { authorId: 'bob' };
    actAs({ id: 'eve' });

    await render(
      <template>
        {{can "delete comment" mine}} {{can "delete comment" theirs}}
      </template>,
    );
    assert.dom().hasText('true false');
  });
});
