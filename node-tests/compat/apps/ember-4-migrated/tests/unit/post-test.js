import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('the post ability', function (hooks) {
  setupTest(hooks);

  test('can be looked up', function (assert) {
    const ability = this.owner.lookup('ability:post');
    ability.set('model', { isLocked: false });
    assert.true(ability.canEdit);

    ability.set('model.isLocked', true);
    assert.false(ability.canEdit);
  });

  test('can be made by its factory', function (assert) {
    const factory = this.owner.factoryFor('ability:post');
    assert.true(factory.create({ model: {} }).canEdit);
  });

  test('answers the service under its old name', function (assert) {
    const service = this.owner.lookup('service:can');
    assert.true(service.cannot('edit post', { isLocked: true }));
  });
});
