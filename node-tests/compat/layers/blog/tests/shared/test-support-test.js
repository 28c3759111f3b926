import { settled, visit } from '@ember/test-helpers';
import {
  actAs,
  allow,
  allowAll,
  deny,
  setupAbilityAssertions,
} from 'ember-abilities/test-support';
import { setupApplicationTest } from 'ember-qunit';
import * as QUnit from 'qunit';

const { module, test } = QUnit;

setupAbilityAssertions(QUnit.assert);

module('test support', function (hooks) {
  setupApplicationTest(hooks);

  test('allow and deny render again', async function (assert) {
    await visit('/');
    allow('write posts');
    await settled();
    assert.dom('#can-write').hasText('true');

    allowAll();
    deny('change settings', 'Not today');
    await settled();
    assert.dom('#reason').hasText('Not today');
  });

  test('actAs passes guards', async function (assert) {
    actAs({ id: 'eve', role: 'admin' });
    await visit('/admin');
    assert.dom('h1').hasText('Admin');
  });

  test('assert.can and assert.cannot', async function (assert) {
    actAs({ id: 'eve' });
    await assert.can('write post');
    await assert.cannot('change settings');
  });
});
