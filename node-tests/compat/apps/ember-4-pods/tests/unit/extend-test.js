import { equal } from '@ember/object/computed';
import { Ability } from 'ember-abilities';
import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { signIn } from '../helpers/session';

module('classic classes', function (hooks) {
  setupTest(hooks);

  test('Ability.extend has the user', async function (assert) {
    this.owner.register(
      'ability:shelf',
      Ability.extend({
        canFill: equal('user.id', 'bob'),
      }),
    );
    const can = this.owner.lookup('service:can');
    assert.false(can.can('fill shelf'));

    await signIn('bob');
    assert.true(can.can('fill shelf'));
  });
});
