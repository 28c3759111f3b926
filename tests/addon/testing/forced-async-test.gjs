import { render } from '@ember/test-helpers';
import { logsAbout } from 'dummy/tests/helpers/forms';
import { setupRenderingApp } from 'dummy/tests/helpers/app';
import { Ability, can } from 'ember-abilities';
import { allow, allowAll, deny } from 'ember-abilities/test-support';
import { module, test } from 'qunit';

class PostAbility extends Ability {
  canEdit() {
    return false;
  }

  async canPublish() {
    return false;
  }
}

module('testing: a forced answer to an async rule', function (hooks) {
  setupRenderingApp(hooks, { 'abilities/post': PostAbility });

  test.each(
    'code that cannot wait gets a warning',
    {
      'allow, can': [allow, (can) => can.can('publish post')],
      'deny, cannot': [deny, (can) => can.cannot('publish post')],
      'allowAll, filter': [allowAll, (can) => can.filter('publish post', [{}])],
    },
    function (assert, [force, ask]) {
      force('publish post');
      ask(this.can);
      assert.strictEqual(logsAbout(this, /async/i).length, 1);
    },
  );

  test('code that waits, a template and a synchronous rule get none', async function (assert) {
    allowAll();
    assert.true(await this.can.canAsync('publish post'));
    assert.true(this.can.can('edit post'));
    await render(<template>{{can "publish post"}}</template>);
    assert.dom().hasText('true');
    assert.deepEqual(this.logged, []);
  });
});
