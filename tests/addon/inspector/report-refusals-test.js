import { visit } from '@ember/test-helpers';
import { pause } from 'dummy/tests/helpers/async';
import { adminsOnly, setupRouting } from 'dummy/tests/helpers/routing';
import { module, test } from 'qunit';
import initializer from './report-refusals';

module('inspector: the recipe in its docs', function (hooks) {
  setupRouting(hooks);

  test('reports what authorize and guards refuse, and nothing else', async function (assert) {
    const reports = [];
    const errors = { report: (...report) => reports.push(report) };
    this.owner.register('service:errors', errors, { instantiate: false });
    initializer.initialize(this.owner);
    await this.boot('/about', {
      as: 'reader',
      routes: { secret: adminsOnly() },
    });

    this.can.can('enter area');
    this.can.canVisit('secret');
    await this.can.authorize('edit area', { id: 1, owner: 'reader' });
    await assert.rejects(this.can.authorize('edit area', { id: 2 }));
    await visit('/secret');
    await pause();

    const facts = { error: undefined, userId: 'reader' };
    assert.deepEqual(reports, [
      ['Refused: edit area', { ...facts, reason: undefined, modelId: 2 }],
      [
        'Refused: enter area',
        { ...facts, reason: 'Admins only', modelId: undefined },
      ],
    ]);
  });
});
