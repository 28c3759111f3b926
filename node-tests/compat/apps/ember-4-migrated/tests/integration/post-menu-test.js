import { render } from '@ember/test-helpers';
import { hbs } from 'ember-cli-htmlbars';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('the post menu', function (hooks) {
  setupRenderingTest(hooks);

  test('follows its post', async function (assert) {
    this.set('post', { isLocked: false });
    await render(hbs`<PostMenu @post={{this.post}} />`);
    assert.dom().hasText('Edit');

    this.set('post', { isLocked: true });
    assert.dom().hasText('Locked');
  });
});
