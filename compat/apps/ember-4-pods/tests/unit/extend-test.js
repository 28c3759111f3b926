import EmberObject from '@ember/object';
import { equal } from '@ember/object/computed';
import { Ability } from 'ember-abilities';
import { CanMixin } from 'ember-abilities/classic';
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

  test('CanMixin checks', async function (assert) {
    this.owner.register('thing:main', EmberObject.extend(CanMixin));
    const thing = this.owner.lookup('thing:main');
    assert.false(thing.can('write post'));

    await signIn('bob');
    assert.true(thing.can('write post'));
  });
});
