import { setupTest } from 'ember-qunit';
import { module, test } from 'qunit';

module('the record ability', function (hooks) {
  setupTest(hooks);

  test('lets only a draft be deleted', function (assert) {
    const abilities = this.owner.lookup('service:abilities');
    assert.true(abilities.can('delete record', { state: 'draft' }));
    assert.false(abilities.can('delete record', { state: 'public' }));
  });
});
